package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesOfDayTest extends TextFiles {
  private static final String[] HALF_HOURS = {
    "2020-01-01", "2020-01-01T00:30:00", "2020-01-01T01:00:00"
  };

  private DataFile log(String name, String times) {
    return file("date," + name + ",level\n" + times.replaceAll("(\\S+) ?", "2020-01-01,$1,1.5\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0000 0030 0100",
        "0 30 100",
        "0.0 30.0 100.0",
        "000000 003000 010000",
        "0 3000 10000",
        "0000Z 0030Z 0100Z",
        "0:00 0:30 1:00"
      })
  void aTimeOfDayNeedsNoColon(String times) {
    assertThat(labels(log("time", times).time("date", "time").read())).containsExactly(HALF_HOURS);
    assertThat(labels(log("time", times).read())).containsExactly(HALF_HOURS);
  }

  @Test
  void theNameOrTheOptionSettlesAShortNumber() {
    assertThat(log("time", "0 6 12").time("date", "time").read().label(1)).endsWith("06:00:00");
    assertThat(log("time", "0 15 30").time("date", "time").read().label(1)).endsWith("00:15:00");
    assertThat(log("hhmm", "0 10 20").read().label(1)).endsWith("00:10:00");
    assertThat(log("hour", "100 1200 2400").read().label(2)).isEqualTo("2020-01-02");
    assertThat(labels(log("hour", "0 0.5 1").read())).containsExactly(HALF_HOURS);
    assertThat(labels(log("time (s)", "0 1800 3600").read())).containsExactly(HALF_HOURS);
    DataFile minutes = log("time", "0 30 60").time("date", "time");
    refused(minutes, "\"time\" has \"60\" at line 4", "timeOfDayIn(");
    assertThat(labels(minutes.timeOfDayIn(ChronoUnit.MINUTES).read())).containsExactly(HALF_HOURS);
    assertThat(labels(log("time", "0 30 60").timeOfDayIn(ChronoUnit.MINUTES).read()))
        .containsExactly(HALF_HOURS);
    refused(log("count", "0 30 60").timeOfDayIn(ChronoUnit.MINUTES), "name both with time(...)");
    DataFile seconds = refused(log("time", "0 10800 21600"), "timeOfDayIn(ChronoUnit.SECONDS)");
    assertThat(seconds.timeOfDayIn(ChronoUnit.SECONDS).read().label(1)).endsWith("03:00:00");
    assertThat(log("hhmmss", "0 10800 21600").read().label(1)).endsWith("01:08:00");
    refused(log("hour", "12.00 12.30"), "\"hour\" has \"12.30\"");
  }

  @Test
  void theColumnAtFaultIsNamed() {
    refused(log("time", "0000 0075 0100"), "\"time\" has \"0075\" at line 3");
    refused(log("time", "0000 noon 0100"), "\"time\" has \"noon\" at line 3");
    refused(log("time", "0:00 0:30 25:00"), "\"time\" has \"25:00\" at line 4");
    refused(log("hour", "1 2 25"), "\"hour\" has \"25\" at line 4");
    refused(
        file("date,time,x\n2020-01-01,0000,1\n2020-02-30,0030,2"), "\"date\" has \"2020-02-30\"");
    String parts = "year,month,day,hour,minute,x\n2020,1,1,0,0,1\n";
    refused(file(parts + "2020,13,1,0,0,1"), "\"month\" has \"13\" at line 3");
    refused(file(parts + "2020,2,30,0,0,1"), "\"day\" has \"30\"");
    refused(file(parts + "2020,2,3,25,0,1"), "\"hour\" has \"25\"");
    refused(file(parts + "2020,2,3,0,60,1"), "\"minute\" has \"60\"");
    refused(file(parts + "2020,2,3,0,,1"), "\"minute\" has a gap");
    refused(file(parts + ",2,3,0,0,1"), "\"year\" has a gap");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "YYYY MM DD hh mm",
        "yyyy mm dd hh mm",
        "year month day hour min",
        "year mm dd hour mm",
        "YR MO DY HR MIN"
      })
  void minutesMayHaveAShortName(String names) {
    TimeSeries series =
        file(names + " WD\n2005 05 01 00 50 120\n2005 05 01 01 50 130\n2005 05 01 02 50 140")
            .read();
    assertThat(labels(series))
        .containsExactly("2005-05-01T00:50:00", "2005-05-01T01:50:00", "2005-05-01T02:50:00");
    assertThat(series.names()).containsExactly("WD");
  }

  @Test
  void rainAndMinimaAreNoMinutes() {
    String rows = "\n2005,5,1,0,3,9\n2005,5,1,1,0,8";
    assertThat(file("year,month,day,hour,min,max" + rows).read().values("min"))
        .containsExactly(3, 0);
    String daily = "year,month,day,hour,min,max\n2005,5,1,9,3,9\n2005,5,2,9,0,8";
    assertThat(file(daily).read().values("min")).containsExactly(3, 0);
    String apart = "min,x,date,hour\n10,1,2005-05-01,9\n40,2,2005-05-01,9";
    assertThat(file(apart).read().label(1)).isEqualTo("2005-05-01T09:40:00");
    DataFile rain = file("year,month,day,hour,mm,t2m" + rows);
    assertThat(rain.read().values("mm")).containsExactly(3, 0);
    assertThat(rain.read().report()).contains("if it is the minute, name it in time(...)");
    assertThat(rain.time("year", "month", "day", "hour", "mm").read().label(0))
        .endsWith("00:03:00");
    assertThat(file("yyyy,mm,dd,hh,mm\n2005,5,1,0,0.2\n2005,5,1,1,1.4").read().values()[1])
        .containsExactly(1.4);
  }

  @Test
  void aTimeOfDayIsNeverAddedTwice() {
    DataFile file = file("date,hour,x\n2020-01-01 05:00,5,1\n2020-01-01 06:00,6,2");
    assertThat(file.read().label(0)).isEqualTo("2020-01-01T05:00:00");
    refused(file.time("date", "hour"), "line 2", "time(\"date\")");
    assertThat(file("date,time,x\n2020-01-01,1,5\n2020-01-02,2,6").read().label(1))
        .isEqualTo("2020-01-02");
  }

  @Test
  void localTimesThatChangeTheirZoneBecomeUtc() {
    String text = "datetime,tz_cd,x\n2020-11-01 01:30,EDT,1\n2020-11-01 01:30,EST,2";
    for (String zones : List.of(text, text.replace("EDT", "-04:00").replace("EST", "-05:00"))) {
      assertThat(labels(file(zones).read()))
          .containsExactly("2020-11-01T05:30:00", "2020-11-01T06:30:00");
    }
    assertThat(file("datetime,tz,x\n2020-11-01 01:30,A,1\n2020-11-01 02:30,B,2").read().report())
        .contains("01:30", "stay as written");
  }

  @Test
  void anyFormOfDateGoesWithAnyFormOfTime() {
    Random random = new Random(1);
    String[][] dates = {
      {"date", "yyyy-MM-dd"},
      {"date", "yyyyMMdd"},
      {"year,month,day", "yyyy,M,d"},
      {"year,doy", "yyyy,D"},
      {"year,day", "yyyy,D"}
    };
    String[][] clocks = {
      {",time", ",HH:mm"},
      {",time", ",HHmm"},
      {",time", ",HHmmss"},
      {",hhmm", ",Hmm"},
      {",hour,minute", ",H,m"},
      {",hh,mm,ss", ",HH,mm,ss"},
      {"", "'T'HHmmss"}
    };
    for (String[] date : dates) {
      for (String[] clock : clocks) {
        if (clock[0].isEmpty() && !date[0].equals("date")) {
          continue;
        }
        LocalDateTime first =
            LocalDateTime.of(2019, 12, 31, 0, 1).plusMinutes(random.nextInt(1400));
        List<LocalDateTime> times =
            IntStream.range(0, 30).mapToObj(k -> first.plusMinutes(97L * k)).toList();
        DateTimeFormatter form = DateTimeFormatter.ofPattern(date[1] + clock[1] + ",'1.5\n'");
        String text =
            date[0]
                + clock[0]
                + ",x\n"
                + times.stream().map(form::format).collect(Collectors.joining());
        assertThat(labels(file(text).read()))
            .as(text)
            .isEqualTo(
                times.stream().map(time -> (time + ":00").replace("T00:00:00", "")).toList());
      }
    }
  }
}
