package dev.resolvent.cli;

import dev.resolvent.io.DataOptions.Target;
import dev.resolvent.problem.Loss;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A value of {@code --loss}: the loss, and what it needs of the target column. */
record LossName(String name, Loss loss, Target target) {

  /** Picocli asks for this, and the one that a record is given takes milliseconds to link. */
  @Override
  public String toString() {
    return name;
  }

  static final class Converter implements ITypeConverter<LossName> {
    private static final String CHOICES =
        "squared, logistic, poisson, huber, power:P, hinge, absolute or quantile:Q";

    @Override
    public LossName convert(String text) {
      String name = text.toLowerCase(Locale.ROOT);
      if (name.startsWith("power:")) {
        double power = Numbers.parse(name.substring("power:".length()));
        if (!(power > 1 && Double.isFinite(power))) {
          throw new TypeConversionException(
              "the P of power:P must be a number above 1, as in power:4");
        }
        return new LossName(name, Loss.power(power), Target.NUMBER);
      }
      if (name.startsWith("quantile:")) {
        double quantile = Numbers.parse(name.substring("quantile:".length()));
        if (!(quantile > 0 && quantile < 1)) {
          throw new TypeConversionException(
              "the Q of quantile:Q must be above 0 and below 1, as in quantile:0.9");
        }
        return new LossName(name, Loss.quantile(quantile), Target.NUMBER);
      }
      return switch (name) {
        case "squared" -> new LossName(name, Loss.squared(), Target.NUMBER);
        case "logistic" -> new LossName(name, Loss.logistic(), Target.TWO_LABELS);
        case "poisson" -> new LossName(name, Loss.poisson(), Target.NOT_NEGATIVE);
        case "huber" -> new LossName(name, Loss.huber(1), Target.NUMBER);
        case "hinge" -> new LossName(name, Loss.hinge(), Target.TWO_LABELS);
        case "absolute" -> new LossName(name, Loss.absolute(), Target.NUMBER);
        default ->
            throw new TypeConversionException(
                "'" + text + "' is not a supported loss; choose " + CHOICES);
      };
    }
  }
}
