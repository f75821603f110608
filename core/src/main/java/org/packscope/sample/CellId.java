package org.packscope.sample;

/**
 * A cell's place in its pack.
 *
 * @param index from 0, in the pack's order, with few holes: analyses index arrays by it
 * @param name as its maker calls it, such as {@code 7C}
 * @param module from 1, or 0 where the pack has no modules
 */
public record CellId(int index, String name, int module) {
  /** A cell of a pack whose cells are simply numbered from 1. */
  public static CellId numbered(int number) {
    return new CellId(number - 1, Integer.toString(number), 0);
  }
}
