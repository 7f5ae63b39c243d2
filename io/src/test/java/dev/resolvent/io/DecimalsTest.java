package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  @Test
  void everyLengthAndPlaceOfThePointRoundsAsJavaDoes() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 100_000; round++) {
      var text = new StringBuilder();
      random.ints(random.nextInt(1, 24), 0, 10).forEach(text::append);
      if (round % 5 > 0) {
        text.insert(random.nextInt(text.length() + 1), '.');
      }
      text.insert(0, new String[] {"", "-", "+"}[round % 3]);
      text.append(round % 7 == 0 ? "E" + random.nextInt(-330, 330) : "");
      assertThat(Double.doubleToRawLongBits(parse(text.toString())))
          .as("%s", text)
          .isEqualTo(Double.doubleToRawLongBits(Double.parseDouble(text.toString())));
    }
  }

  @Test
  void numbersAtAndBesideATieRoundAsJavaDoes() {
    var random = new SplittableRandom(2);
    for (int round = 0; round < 50_000; round++) {
      double value = Math.scalb(random.nextDouble(1, 2), random.nextInt(-15, 60));
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      for (RoundingMode side : List.of(RoundingMode.FLOOR, RoundingMode.CEILING)) {
        String text = tie.round(new MathContext(16 + round % 3, side)).toPlainString();
        assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "+.", "1e", "1e+", "e5", "1.2.3", "1f", "0x10", "--1", "1 ", "NaN"})
  void anythingElseIsNoPlainNumber(String text) {
    assertThat(parse(text)).isNaN();
  }

  private static double parse(String text) {
    return Decimals.parse(("7" + text + "7").getBytes(UTF_8), 1, 1 + text.length(), true);
  }
}
