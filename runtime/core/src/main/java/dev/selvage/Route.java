package dev.selvage;

import java.util.Locale;

/** How an emulator is adjusted by its runs. A fit takes the one that suits the table. */
public enum Route {
  /** By all the runs, exactly. The time grows with the cube of their number. */
  DENSE,
  /**
   * By all the runs, exactly, where they form a grid, as when each reports the same times. Runs
   * that form none take another route, and a note says so.
   */
  GRID,
  /** By the runs near each point. The mean steps slightly wherever those change. */
  NEIGHBOURS;

  /** Returns its name in lower case, as commands and saved models have it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
