package org.packscope.traffic;

/** Passes the CAN ids that equal {@code id} in the bits of {@code mask}, and are of its width. */
public record IdFilter(int id, int mask, boolean extended) {
  private static final int SHORT_ID = 0x7FF;
  private static final int LONG_ID = 0x1FFF_FFFF;

  public IdFilter {
    mask &= extended ? LONG_ID : SHORT_ID;
    id &= mask;
  }

  /** Passes one id; above 7FF it has 29 bits. */
  public static IdFilter of(int id) {
    return of(id, LONG_ID);
  }

  /** Passes a range; with an id above 7FF it is one of 29-bit ids. */
  public static IdFilter of(int id, int mask) {
    return new IdFilter(id, mask, id > SHORT_ID);
  }

  public boolean passes(CanFrame frame) {
    return frame.has(CanFrame.EXTENDED) == extended && (frame.id() & mask) == id;
  }

  public boolean isExact() {
    return mask == (extended ? LONG_ID : SHORT_ID);
  }

  /** Returns whether this passes every id that the other does. */
  public boolean covers(IdFilter other) {
    return extended == other.extended && (other.mask & mask) == mask && (other.id & mask) == id;
  }

  /** Returns the narrowest single filter that covers this one and another of its width. */
  public IdFilter widenedTo(IdFilter other) {
    return new IdFilter(id, mask & other.mask & ~(id ^ other.id), extended);
  }
}
