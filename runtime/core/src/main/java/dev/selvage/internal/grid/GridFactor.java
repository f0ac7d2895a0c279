package dev.selvage.internal.grid;

import dev.selvage.internal.linear.Dense;
import dev.selvage.internal.linear.LeftOut;
import dev.selvage.internal.linear.Padded;
import dev.selvage.internal.update.MatrixSlopes;
import dev.selvage.internal.update.RunFactor;
import dev.selvage.internal.update.RunSites;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A {@link GridMatrix} without strays, as a likelihood needs it. */
final class GridFactor implements RunFactor {
  private final GridMatrix matrix;
  private final GridCells cells;

  GridFactor(GridMatrix matrix) {
    this.matrix = matrix;
    cells = matrix.grid.cells;
  }

  /** Returns, as each is wanted, the vectors z for which K⁻¹ = P − Σ z zᵀ. */
  private Stream<double[][]> corrections() {
    return Stream.of(Padded.rows(Dense.identity(matrix.border.size)))
        .map(matrix.schur::weightsOf)
        .map(matrix.border::whitened)
        .map(matrix.full::weightsOf);
  }

  @Override
  public RunSites runs() {
    return matrix.runs;
  }

  @Override
  public double logDeterminant() {
    return matrix.full.logDeterminant() + matrix.schur.logDeterminant();
  }

  @Override
  public double[] whiten(double[] vector) {
    return Stream.of(matrix.solve(vector).whitened()).flatMapToDouble(DoubleStream::of).toArray();
  }

  @Override
  public double[] weightsOf(double[] whitened) {
    return cells.collect(
        matrix.full.weightsOf(
            Dense.matrix(cells.rows, cells.columns, (i, j) -> whitened[i * cells.columns + j])));
  }

  @Override
  public double added() {
    return matrix.added;
  }

  @Override
  public double[] precisions(int threads) {
    double[] precisions = cells.collect(matrix.full.precisions());
    corrections()
        .map(cells::collect)
        .forEach(z -> Arrays.setAll(precisions, site -> precisions[site] - z[site] * z[site]));
    return precisions;
  }

  @Override
  public Function<int[], LeftOut> leavingOut(double[][] whitened, int threads) {
    return new GridLeaveOut(matrix, Stream.of(whitened).map(this::weightsOf).toList());
  }

  @Override
  public MatrixSlopes slopes(List<Solved> vectors, boolean withWarps, int threads) {
    return GridSlopes.of(
        matrix,
        Stream.concat(
            vectors.stream().map(vector -> cells.spread(vector.weights())), corrections()),
        withWarps);
  }
}
