package dev.selvage.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Emulator;
import dev.selvage.EmulatorException;
import dev.selvage.Predictor;
import dev.selvage.analysis.internal.sampling.Predictions;
import dev.selvage.generator.Generator;
import dev.selvage.generator.InMemoryCompiler;
import dev.selvage.generator.yaml.SpecFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavedModelTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/model-v1.json");

  @TempDir private Path folder;

  @ParameterizedTest
  @MethodSource("dev.selvage.analysis.Models#all")
  void aModelLoadsToTheSameNumbersFromItsOwnSpec(Predictor emulator) throws IOException {
    Predictor trained =
        emulator
            .withHyperparameters(emulator.hyperparameters().withTheta(1.0 / 3).withNugget(1e-7))
            .train(Models.drawn(emulator, 10, 1));
    SavedModel.save(trained, folder.resolve("m.json"));
    SavedModel model = SavedModel.read(folder.resolve("m.json"));
    double[][] points = Models.points(emulator, 5, 2);
    for (Predictor loaded :
        List.of(model.loadInto(emulator), model.loadInto(Models.of(model.spec())))) {
      assertThat(Predictions.means(loaded, points)).isEqualTo(Predictions.means(trained, points));
      assertThat(loaded.covariance(points)).isDeepEqualTo(trained.covariance(points));
    }
  }

  /** The file holds the reference case trained/toy, and this is that case's first point. */
  @Test
  void aVersionOneFileOpens() throws IOException {
    SavedModel model = SavedModel.read(VERSION_1);
    double[] x = {-4.20302951957, 0.583753116176, -4.18497012042};
    for (Emulator loaded :
        List.of(model.loadInto(Models.TOY), model.loadInto((Emulator) Models.of(model.spec())))) {
      assertThat(new double[] {loaded.mean(x), loaded.variance(x)})
          .containsExactly(new double[] {-0.6547506447586218, 0.7788099196430135}, within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x3: -pi      | x3: pi                      | boundary L at x3 is -3.141592653589793 in the model and 3.141592653589793 in the class
          value: cos(x3) | value: cos(-x3)           | boundary M value f is "cos(x3)" in the model and "cos(-x3)" in the class
          theta: pi/8  | kernel: matern32            | input x2 kernel is "gaussian" in the model and "matern32" in the class
          x2           | y                           | the list of inputs
          name: M,     | name: N,                    | boundary M
          mean: 0      | mean: x1                    | the prior mean of f
          """)
  void aMismatchIsNamed(String from, String to, String message) throws IOException {
    SavedModel model = SavedModel.read(VERSION_1);
    Predictor other = Models.of(Models.TOY_SPEC.replace(from, to));
    assertThatThrownBy(() -> model.loadInto(other))
        .hasMessageContainingAll("model-v1.json", "does not match ToyEmulator", message);
  }

  @Test
  void otherJavaFunctionsAreAMismatch() throws ReflectiveOperationException, IOException {
    String spec =
        "{name: J, inputs: [{name: x, range: [0, 1], theta: 0.001}], boundaries: [{name: K, at: {x: 0}}]}";
    Constructor<?> constructor =
        InMemoryCompiler.load(Generator.source(SpecFile.parse("j.yaml", spec)))
            .getConstructors()[0];
    Class<?> functions = constructor.getParameterTypes()[0];
    List<Predictor> emulators = new ArrayList<>();
    for (double value : List.of(1.0, 2.0)) {
      emulators.add(
          (Predictor)
              constructor.newInstance(
                  Proxy.newProxyInstance(
                      functions.getClassLoader(),
                      new Class<?>[] {functions},
                      (proxy, method, arguments) -> value)));
    }
    SavedModel.save(emulators.get(0), folder.resolve("j.json"));
    SavedModel model = SavedModel.read(folder.resolve("j.json"));
    assertThat(((Emulator) model.loadInto(emulators.get(0))).mean(new double[] {0})).isEqualTo(1);
    assertThatThrownBy(() -> model.loadInto(emulators.get(1)))
        .hasMessageContaining("its functions gave a mean of");
  }

  @Test
  void aLaterVersionIsRefused() throws IOException {
    Reader later =
        new StringReader(Files.readString(VERSION_1).replace("\"version\": 1", "\"version\": 99"));
    assertThatThrownBy(() -> SavedModel.read("m.json", later))
        .hasMessageContainingAll("format version 99", "later Selvage");
  }

  @Test
  void aDamagedFileLoadsOrIsNamed() throws IOException {
    String whole = Files.readString(VERSION_1);
    List<String> tokens = List.of("", "null", "[]", "{}", "\"x\"", "-1", "1e999", "[", ",");
    List<MatchResult> values =
        Pattern.compile("\"[^\"]*\"|[-\\d.E]+|\\[[^\\[\\]{}]*]|\\{[^{}]*}")
            .matcher(whole)
            .results()
            .toList();
    int refused = 0;
    for (MatchResult value : values) {
      for (String token : tokens) {
        try {
          SavedModel.read(
                  "m.json",
                  new StringReader(
                      whole.substring(0, value.start()) + token + whole.substring(value.end())))
              .loadInto(Models.TOY);
        } catch (EmulatorException e) {
          assertThat(e).hasMessageStartingWith("m.json");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(5 * values.size());
  }

  @Test
  void onlyAModelThatNeedsItTakesFormatTwo() throws IOException {
    Emulator smooth = SavedModel.read(VERSION_1).loadInto(Models.TOY);
    Emulator rough = smooth.withHyperparameters(smooth.hyperparameters().withRoughness(0.01));
    SavedModel.save(smooth, folder.resolve("smooth.json"));
    SavedModel.save(rough, folder.resolve("rough.json"));
    double[] x = {1, 0.3, 2};

    assertThat(folder.resolve("smooth.json"))
        .content()
        .contains("\"version\": 1")
        .doesNotContain("roughness");
    assertThat(folder.resolve("rough.json")).content().contains("\"version\": 2");
    assertThat(SavedModel.read(folder.resolve("rough.json")).loadInto(Models.TOY).variance(x))
        .isEqualTo(rough.variance(x))
        .isGreaterThan(smooth.variance(x));
  }

  @Test
  void deepNestingIsRefusedAtItsLine() {
    Reader deep = new StringReader("{\n\"spec\": " + "[".repeat(50_000) + "]".repeat(50_000) + "}");

    assertThatThrownBy(() -> SavedModel.read("m.json", deep)).hasMessageStartingWith("m.json:2");
  }
}
