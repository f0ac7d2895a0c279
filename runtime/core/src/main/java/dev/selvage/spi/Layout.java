package dev.selvage.spi;

import dev.selvage.EmulatorException;
import dev.selvage.Hyperparameters;
import dev.selvage.internal.covariance.TileProgram;
import dev.selvage.internal.definition.Structure;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What a generated class tells the runtime about itself. */
public final class Layout {
  /** Rises whenever generated code needs something that earlier runtimes lack. */
  public static final int REVISION = 3;

  final Structure structure;
  final int revision;
  private volatile @Nullable TileProgram program;

  Layout(Structure structure, int revision) {
    this.revision = revision;
    this.structure = structure;
  }

  /** Starts a layout, and fails if this runtime is older than the revision that the class needs. */
  public static LayoutBuilder builder(String name, int revision) {
    if (revision > REVISION) {
      throw new EmulatorException(
          name
              + "Emulator needs revision "
              + revision
              + " of selvage-runtime, and the class path"
              + " has revision "
              + REVISION
              + ", which is too old; give selvage-runtime the same"
              + " version as the Selvage plugin, processor or command that generated the class");
    }
    return new LayoutBuilder(name, revision);
  }

  /** Returns the hyperparameters that the spec gives. */
  public Hyperparameters hyperparameters() {
    return structure.hyperparameters();
  }

  /** Returns the class's covariance, which is the same for all its instances. */
  TileProgram program(ToIntFunction<Tile> correlations) {
    TileProgram known = program;
    if (known == null) {
      Tile tile = new Tile();
      int result = correlations.applyAsInt(tile);
      known = new TileProgram(List.copyOf(tile.steps), structure.covariance().registers(), result);
      program = known;
    }
    return known;
  }
}
