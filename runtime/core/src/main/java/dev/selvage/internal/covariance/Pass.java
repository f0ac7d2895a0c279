package dev.selvage.internal.covariance;

import dev.selvage.internal.simd.Decay;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a tile: a step, with any that can ride on it.
 *
 * @param decay how a block's exponential is finished; null for the other steps
 * @param factor the register that the step's value is multiplied by, or {@link TileProgram#ZERO}
 * @param target the register that takes the pass's result
 */
record Pass(TileProgram.Step step, @Nullable Decay decay, int factor, int target) {
  /**
   * Returns a program's passes. Those that are not fused leave every step's value in its register.
   */
  static List<Pass> of(Sites sites, TileProgram program, boolean fused) {
    List<Pass> passes = new ArrayList<>();
    List<TileProgram.Step> steps = program.steps();
    for (int next = 0; next < steps.size(); ) {
      TileProgram.Step step = steps.get(next++);
      int own = step.target();
      if (!(step instanceof TileProgram.Correlate correlate)
          || sites.isOfOutputs(correlate.block())) {
        passes.add(new Pass(step, null, TileProgram.ZERO, own));
        continue;
      }
      int field =
          sites.chordsOf[correlate.block()].length > 0
              ? Decay.NONE
              : loneGaussianField(sites.spans[correlate.block()]);
      Decay decay = new Decay(field, 0, 0, 0);
      if (fused
          && next < steps.size()
          && steps.get(next) instanceof TileProgram.Outer outer
          && outer.source() == own
          && outer.target() == own) {
        decay =
            new Decay(
                field,
                outer.sign(),
                sites.featureField(outer.rowFeature()),
                sites.featureField(outer.columnFeature()));
        next++;
      }
      if (fused
          && next < steps.size()
          && steps.get(next) instanceof TileProgram.Product product
          && (product.a() == own) != (product.b() == own)
          && (product.target() == own || program.isDead(own, next + 1))) {
        passes.add(
            new Pass(
                step, decay, product.a() == own ? product.b() : product.a(), product.target()));
        next++;
      } else {
        passes.add(new Pass(step, decay, TileProgram.ZERO, own));
      }
    }
    return passes;
  }

  private static int loneGaussianField(Sites.Span[] spans) {
    Sites.Span first = spans[0];
    return spans.length == 1 && first.shape().isSquared() && first.to() == first.from() + 1
        ? first.from()
        : Decay.NONE;
  }
}
