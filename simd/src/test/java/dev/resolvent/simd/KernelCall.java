package dev.resolvent.simd;

/** Every kernel that has a vector version, with a way to call it. */
enum KernelCall {
  DOT,
  SUM,
  MAX,
  NORM,
  SCALE,
  COMBINE,
  WEIGH,
  STEP_FREE,
  STEP_SQUARES,
  STEP_CLAMP,
  STEP_BOX,
  STEP_SHRINK,
  STEP_SHRINK_EACH,
  MEASURE,
  CLAMP,
  BOX,
  SHRINK,
  SHRINK_EACH,
  SIMPLEX,
  HUBER,
  WHOLE_POWER,
  POWER,
  LOGISTIC,
  POISSON,
  LOGISTIC_VALUE,
  POISSON_VALUE,
  VALUE_FROM_SLOPE,
  EXP,
  LOG1P,
  SIGMOID,
  ADD_SHIFTED,
  MULTIPLY,
  ACCUMULATE,
  BOTH,
  MULTIPLY_ROWS,
  ACCUMULATE_ROWS,
  STRIPS,
  TILE;

  void run(Kernels k, Operands o) {
    long from = o.from;
    long to = o.to;
    switch (this) {
      case DOT -> o.result = k.level1().dot(o.x, o.y, from, to);
      case SUM -> o.result = k.level1().sum(o.x, from, to);
      case MAX -> o.result = k.level1().max(-1, o.x, from, to);
      case NORM -> o.result = k.level1().norm(o.x, from, to);
      case SCALE -> k.level1().scale(0.3, o.x, o.out, from, to);
      case COMBINE -> k.level1().combine(0.3, o.x, -1.7, o.y, o.out, from, to);
      case WEIGH -> k.level1().weigh(o.x, o.y, o.out, from, to);
      case STEP_FREE -> k.step().free(o.step, from, to);
      case STEP_SQUARES -> o.result = k.step().freeWithSquares(o.step, from, to);
      case STEP_CLAMP -> k.step().clamp(o.step, 0, 1, from, to);
      case STEP_BOX -> k.step().box(o.step, o.lower, o.upper, from, from, to);
      case STEP_SHRINK -> k.step().shrink(o.step, 0.7, 0.2, from, to);
      case STEP_SHRINK_EACH -> k.step().shrinkEach(o.step, o.lower, o.upper, from, from, to);
      case MEASURE -> k.trial().measure(o.step, to, o.sums);
      case CLAMP -> k.prox().clamp(o.x, 0, 1, o.out, from, to);
      case BOX -> k.prox().box(o.x, o.lower, o.upper, from, o.out, from, to);
      case SHRINK -> k.prox().shrink(o.x, 0.25, 0.9, o.out, from, to);
      case SHRINK_EACH -> k.prox().shrinkEach(o.x, 0.7, o.lower, o.upper, from, o.out, from, to);
      case SIMPLEX -> k.prox().simplex(o.x, k.level1().max(1, o.x, from, to), 40, o.out, from, to);
      case HUBER -> k.loss().huber(o.x, 0.1, o.y, 1, o.out, from, to);
      case WHOLE_POWER -> k.loss().power(o.x, 0.1, o.y, 5, o.out, from, to);
      case POWER -> k.loss().power(o.x, 0, o.y, 2.6, o.out, from, to);
      case LOGISTIC -> k.loss().logistic(o.x, 0.1, o.y, o.out, from, to);
      case POISSON -> k.loss().poisson(o.x, 0.1, o.y, o.out, from, to);
      case LOGISTIC_VALUE -> k.loss().logisticValue(o.x, 0.1, o.y, o.out, from, to);
      case POISSON_VALUE -> k.loss().poissonValue(o.x, 0.1, o.y, o.out, from, to);
      case VALUE_FROM_SLOPE ->
          k.loss().valueFromSlope(o.x, 0.1, o.y, o.step.w, 0.3, 0.5, o.out, from, to);
      case EXP -> k.exp().exp(o.x, o.out, from, to);
      case LOG1P -> k.exp().log1p(o.x, o.out, from, to);
      case SIGMOID -> k.exp().logistic(o.x, o.out, from, to);
      case ADD_SHIFTED -> k.level1().addShifted(0.3, o.x, -from, o.out, from, to);
      case MULTIPLY -> k.denseFor(o.bands).multiply(o.bands, o.x, o.perRow, 0, o.bands.height());
      case ACCUMULATE ->
          k.denseFor(o.bands).accumulate(o.bands, o.factors, o.out, 0, o.bands.height());
      case BOTH -> k.dense().both(o.groups, o.x, o.perRow, o.factors, o.out, 0, o.groups.height());
      case MULTIPLY_ROWS -> k.rows().multiply(o.bands, o.x, o.perRow, 0, o.bands.height());
      case ACCUMULATE_ROWS -> k.rows().accumulate(o.bands, o.factors, o.out, 0, o.bands.height());
      case STRIPS -> k.strip().transposed(o.wide, o.factors, o.perColumn);
      case TILE -> o.multiplyMatrices(k);
    }
  }
}
