package org.assimilab.bench.peers;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Letkf;
import org.assimilab.io.Safetensors;

/**
 * Runs one case for the launcher's {@code bench} command. It prints a line when it has warmed up,
 * and answers each line of input with the seconds and the error of one run.
 */
final class Contender {
  static final String INPUTS = "inputs.safetensors";

  private static final long WARM_UP_NANOS = 5_000_000_000L;

  private Contender() {}

  static Safetensors inputs() {
    return Safetensors.of("bench-inputs", 1);
  }

  /** Takes the case's name and the folder for its inputs. */
  public static void main(String[] args) throws IOException {
    Race race = race(args[0]);
    race.share(Path.of(args[1]));
    long end = System.nanoTime() + WARM_UP_NANOS;
    long last;
    do {
      last = System.nanoTime();
      race.run();
    } while (System.nanoTime() < end);
    System.out.println("ready " + (System.nanoTime() - last) / 1e9 + " Java " + Runtime.version());
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    while (requests.readLine() != null) {
      long start = System.nanoTime();
      DoubleSupplier error = race.run();
      double seconds = (System.nanoTime() - start) / 1e9;
      System.out.println(seconds + " " + error.getAsDouble());
    }
  }

  private static Race race(String name) {
    // DAPPER's set-up for Lorenz-96 analyses two variables at a time.
    Letkf local = Letkf.members(7).radius(4).domains(2).inflation(1.04);
    return switch (name) {
      case "etkf", "etkf-bare" -> FilterRace.onRing(Etkf.members(24).inflation(1.02), 40, 2000);
      case "letkf" -> FilterRace.onRing(local, 40, 1000);
      case "letkf-4000" -> FilterRace.onRing(local, 4000, 20);
      case "sqg-letkf" -> FilterRace.inTurbulence();
      case "reservoir-train" -> new ReservoirRace(false);
      case "reservoir-forecast" -> new ReservoirRace(true);
      case "cnn-train" -> new NetworkRace();
      case "vae-train" -> new AutoencoderRace();
      case "gradient" -> new GradientRace();
      case "learn-filter" -> new LearnedFilterRace();
      case "sqg" -> new TurbulenceRace();
      default -> throw new IllegalArgumentException("No case is called " + name + ".");
    };
  }
}
