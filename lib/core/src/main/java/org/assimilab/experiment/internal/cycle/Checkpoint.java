package org.assimilab.experiment.internal.cycle;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.assimilab.experiment.RunLog;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;
import org.assimilab.progress.Memento;

/**
 * The file from which a run resumes. It holds the state after one cycle, and a fingerprint of the
 * analysis of the next: so a method that carries something unsaved is found out, not believed.
 */
final class Checkpoint {
  private static final String FORMAT = "assimilab-run";
  private static final int VERSION = 1;

  /** The share of a run's time that saving may take. */
  private static final int WORK_PER_SAVING = 20;

  private final Path file;
  private final Path draft;
  private final String key;
  private final long interval;
  private long due;
  private boolean drafted;

  /** Whether the next analysis must have the {@link #fingerprint}. */
  private boolean resumed;

  private int fingerprint;

  Checkpoint(RunLog log, String key) {
    this.key = key;
    file = log.folder().resolve("run.checkpoint");
    draft = log.folder().resolve(".run.checkpoint.part");
    interval = log.checkpointInterval().toNanos();
    due = System.nanoTime();
  }

  /** Restores the run, if it was saved, and returns the number of cycles that it had done. */
  int restore(Consumer<Memento> run, int cycles) {
    if (!Files.exists(file)) {
      return 0;
    }
    try {
      read(null);
      int done = read(run);
      resumed = done < cycles;
      return done;
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalArgumentException(
          Text.format(
              "%s is damaged, or no run's checkpoint (%s): delete it to start again, or choose another folder.",
              file, e.getMessage()),
          e);
    }
  }

  /** Without a run it only checks the file, so that damage never reaches one. */
  private int read(Consumer<Memento> run) throws IOException {
    CRC32 sum = new CRC32();
    try (var in =
        new DataInputStream(
            new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), sum))) {
      if (!in.readUTF().equals(FORMAT)) {
        throw new IOException("it starts with something else");
      }
      int version = in.readInt();
      Checks.require(
          version <= VERSION,
          "%s has version %d, but this library reads up to %d: use a newer assimilab.",
          file,
          version,
          VERSION);
      Checks.require(
          in.readUTF().equals(key),
          "%s holds a run of another model, method, start, observations or library: choose another folder, or delete that one.",
          file.getParent());
      int done = in.readInt();
      if (run != null) {
        run.accept(StreamMemento.reading(in));
        return done;
      }
      in.skipNBytes(Files.size(file) - 20 - FORMAT.length() - key.length());
      int expected = (int) sum.getValue();
      if (in.readInt() != expected) {
        throw new IOException("its checksum is wrong");
      }
      fingerprint = in.readInt();
      return done;
    }
  }

  /** Call it after each analysis, before {@link #offer}. */
  void witness(Ensemble analysis, int cycle) {
    if (!resumed && !drafted) {
      return;
    }
    int now = Arrays.deepHashCode(analysis.states());
    Checks.require(
        !resumed || now == fingerprint,
        "The resumed run does not repeat cycle %d. Its method or model carries something that was not saved, or this machine rounds differently: give your own analysis a keep(memento), and delete %s to start again.",
        cycle,
        file);
    resumed = false;
    if (drafted) {
      commit(now);
    }
  }

  /** Saves the run if it is time to, or if it is finished. */
  void offer(Consumer<Memento> run, int done, boolean finished) {
    long began = System.nanoTime();
    if (!finished && began - due < 0) {
      return;
    }
    CRC32 sum = new CRC32();
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (var out =
          new DataOutputStream(
              new CheckedOutputStream(
                  new BufferedOutputStream(new FileOutputStream(draft.toFile())), sum))) {
        out.writeUTF(FORMAT);
        out.writeInt(VERSION);
        out.writeUTF(key);
        out.writeInt(done);
        run.accept(StreamMemento.writing(out));
        out.writeInt((int) sum.getValue());
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    drafted = true;
    long now = System.nanoTime();
    due = now + (interval == 0 ? 0 : Math.max(interval, WORK_PER_SAVING * (now - began)));
    if (finished) {
      commit(0);
    }
  }

  private void commit(int nextAnalysis) {
    try {
      try (var out = new RandomAccessFile(draft.toFile(), "rw")) {
        out.seek(out.length());
        out.writeInt(nextAnalysis);
        out.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    drafted = false;
  }

  private UncheckedIOException cannotWrite(IOException e) {
    return new UncheckedIOException(
        Text.format(
            "Cannot write %s (%s): choose a folder with room, that you can write to.", file, e),
        e);
  }
}
