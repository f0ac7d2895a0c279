package dev.selvage.internal.simd;

/**
 * What one pass does around a block's exponential. Each pass costs a store that straddles two cache
 * lines, so the cheap operations ride with the dear one.
 *
 * @param field the block's only field if that is Gaussian, whose squared distance is then the
 *     exponent; otherwise {@link #NONE}
 * @param sign that of a field of the row times a field of the column, to add; 0 to add nothing
 */
public record Decay(int field, double sign, int rowField, int columnField) {
  public static final int NONE = -1;
}
