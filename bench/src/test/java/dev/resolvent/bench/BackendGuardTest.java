package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

class BackendGuardTest {
  private static final String PROPERTY = "resolvent.kernels";

  @ParameterizedTest
  @CsvSource({"simd,simd-256", "SIMD,simd-128", "scalar,scalar"})
  void kernelsThatWereAskedForPass(String asked, String running) {
    assertThat(BackendGuard.checkKernels(asked, running)).isEqualTo(running);
  }

  @ParameterizedTest
  @CsvSource({
    "simd,scalar,but scalar run",
    "scalar,simd-256,but simd-256 run",
    "auto,simd-256,simd or scalar"
  })
  void otherKernelsAndAnOpenChoiceFail(String asked, String running, String message) {
    assertThatThrownBy(() -> BackendGuard.checkKernels(asked, running))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"java,java", "native,openblas"})
  void theBlasThatWasAskedForPasses(String asked, String running) {
    assertThat(BackendGuard.checkBlas(asked, running)).isEqualTo(running);
  }

  @ParameterizedTest
  @CsvSource({"native,java", "java,openblas", "nativ,java"})
  void anotherBlasFails(String asked, String running) {
    assertThatThrownBy(() -> BackendGuard.checkBlas(asked, running))
        .hasMessageContaining(running + " would do the work");
  }

  static List<String> benchmarks() throws IOException {
    try (InputStream list = BackendGuard.class.getResourceAsStream(BenchmarkList.BENCHMARK_LIST)) {
      return BenchmarkList.readBenchmarkList(list).stream()
          .map(BenchmarkListEntry::getUserClassQName)
          .distinct()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("benchmarks")
  void everyBenchmarkIsGuarded(String name) throws ReflectiveOperationException {
    Object benchmark = withFirstParameters(Class.forName(name));
    String before = System.setProperty(PROPERTY, "auto");
    try {
      assertThatThrownBy(() -> setUp(benchmark))
          .isInstanceOf(InvocationTargetException.class)
          .cause()
          .hasMessageContaining("a benchmark needs -Dresolvent.kernels=simd or scalar");
    } finally {
      System.setProperty(PROPERTY, before == null ? "auto" : before);
    }
  }

  private static Object withFirstParameters(Class<?> type) throws ReflectiveOperationException {
    Object benchmark = type.getConstructor().newInstance();
    for (var field : type.getDeclaredFields()) {
      Param param = field.getAnnotation(Param.class);
      if (param != null && field.getType() == int.class) {
        field.setInt(benchmark, Integer.parseInt(param.value()[0]));
      } else if (param != null && field.getType() == String.class) {
        field.set(benchmark, param.value()[0]);
      }
    }
    return benchmark;
  }

  private static void setUp(Object benchmark) throws ReflectiveOperationException {
    for (Method method : benchmark.getClass().getMethods()) {
      if (Arrays.stream(method.getAnnotationsByType(Setup.class))
          .anyMatch(setup -> setup.value() == Level.Trial)) {
        method.invoke(benchmark);
      }
    }
  }
}
