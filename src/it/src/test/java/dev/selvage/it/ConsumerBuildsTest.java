package dev.selvage.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.selvage.Selvage;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds copies of the projects in consumers/, outside the checkout. */
class ConsumerBuildsTest {
  private static final String CLASS_PATH =
      "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";
  private static final String GENERATED = "target/generated-sources/selvage/com/example/";

  @TempDir private Path project;

  private Shell maven(String... goals) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "MAVEN_OPTS=" + Shell.QUICK,
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "-B",
                "-gs",
                Path.of("settings.xml").toAbsolutePath().toString(),
                "-Douter.url=" + Path.of(System.getProperty("outer.repository")).toUri(),
                "-Dmaven.repo.local=" + Path.of("target/repository").toAbsolutePath(),
                "-Dmdep.outputFile=classpath.txt"));
    command.addAll(List.of(goals));
    return Shell.run(project, command);
  }

  /** Builds a consumer, and checks that the generator is quiet and stays out of its class path. */
  private String build(String consumer, String phase, String... beside)
      throws IOException, InterruptedException {
    Shell.copy(Path.of("consumers", consumer), project);
    assertThat(maven(phase, CLASS_PATH).succeeded()).doesNotContain("SLF4J", "StatusLogger");
    String classPath = Files.readString(project.resolve("classpath.txt"));
    assertThat(classPath.split(File.pathSeparator, -1))
        .extracting(jar -> Path.of(jar).getFileName().toString().replaceAll("-[\\d.]+jar", ""))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("selvage-runtime", "ejml-ddense", "ejml-core"), Stream.of(beside))
                .toList());
    return classPath;
  }

  private Shell java(String... arguments) throws IOException, InterruptedException {
    return Shell.java(project, arguments);
  }

  private Shell main(String classPath) throws IOException, InterruptedException {
    return java("-cp", "target/classes" + File.pathSeparator + classPath, "com.example.Main");
  }

  private static double firstNumber(Shell shell) {
    return Double.parseDouble(shell.succeeded().split("\\s", -1)[0]);
  }

  @Test
  void thePluginGeneratesOnceAndFollowsARename() throws IOException, InterruptedException {
    assertThat(firstNumber(main(build("plugin", "compile")))).isCloseTo(0.2587, within(1e-12));

    Path loaded = project.resolve("loaded.log");
    Files.writeString(
        Files.createDirectory(project.resolve(".mvn")).resolve("jvm.config"),
        "-Xlog:class+load:file=" + loaded);
    assertThat(maven("compile").succeeded())
        .contains("Emulators are up to date", "Nothing to compile");
    assertThat(Files.readString(loaded))
        .contains("dev.selvage.maven")
        .doesNotContain("org.matheclipse");

    for (String file :
        List.of("src/main/selvage/toy.yaml", "src/main/java/com/example/Main.java")) {
      Files.writeString(
          project.resolve(file), Files.readString(project.resolve(file)).replace("Toy", "Game"));
    }
    maven("compile").succeeded();
    assertThat(project.resolve(GENERATED).toFile().list()).containsExactly("GameEmulator.java");
    assertThat(project.resolve("target/classes/com/example/ToyEmulator.class")).doesNotExist();
  }

  @Test
  void aBrokenSpecFailsTheBuildAtItsLineUnlessSkipped() throws IOException, InterruptedException {
    Shell.copy(Path.of("consumers/plugin"), project);
    Path spec = project.resolve("src/main/selvage/toy.yaml");
    Files.writeString(spec, Files.readString(spec).replace("cos(x3)", "coss(x3)"));
    Shell broken = maven("compile");
    assertThat(broken.exit()).isNotZero();
    assertThat(broken.output())
        .contains("toy.yaml:11: unknown function 'coss'", "did you mean 'cos'?")
        .containsOnlyOnce("unknown function")
        .doesNotContain("\tat ");
    assertThat(maven("generate-sources", "selvage:help", "-Dselvage.skip").succeeded())
        .contains("Skipping", "selvage:generate-test");
  }

  @Test
  void theProcessorGeneratesAndATooOldRuntimeSaysSo() throws IOException, InterruptedException {
    String classPath = build("processor", "compile");
    assertThat(firstNumber(main(classPath))).isCloseTo(Math.exp(-2), within(1e-14));

    // The class as a later generator would write it.
    Path source =
        project.resolve("target/generated-sources/annotations/com/example/DecayEmulator.java");
    Files.writeString(
        source,
        Files.readString(source)
            .replaceAll("builder\\(\"Decay\", \\d+\\)", "builder(\"Decay\", 999)"));
    java(
            "com.sun.tools.javac.Main",
            "-d",
            "target/classes",
            "-cp",
            "target/classes" + File.pathSeparator + classPath,
            source.toString())
        .succeeded();
    assertThat(main(classPath).output()).contains("DecayEmulator needs revision 999", "too old");
  }

  @Test
  void aModuleUsesBothRoutesAndTheAnalysisWithEveryLintOn()
      throws IOException, InterruptedException {
    String classPath =
        build(
            "modular",
            "test-compile",
            "selvage-analysis",
            "hipparchus-core",
            "hipparchus-stat",
            "gson",
            "error_prone_annotations",
            "echarts");
    assertThat(project.resolve("target/test-classes/com/example/FixtureEmulator.class")).exists();
    String modules = "target/classes" + File.pathSeparator + classPath;
    for (String report : List.of("first.html", "second.html")) {
      assertThat(firstNumber(java("-p", modules, "-m", "com.example/com.example.Main", report)))
          .isCloseTo(7, within(1e-12));
    }
    assertThat(project.resolve("first.html"))
        .hasSameBinaryContentAs(project.resolve("second.html"))
        .content()
        .contains("echarts");
    assertThat(
            java(
                    "-p",
                    modules,
                    "--add-modules=jdk.incubator.vector",
                    "-m",
                    "com.example/com.example.Main",
                    "third.html")
                .succeeded())
        .contains(" " + Selvage.activePath());
    assertThat(
            java("-p", modules, "--describe-module", "dev.selvage")
                .succeeded()
                .lines()
                .filter(line -> line.startsWith("exports")))
        .containsExactlyInAnyOrder(
            "exports dev.selvage", "exports dev.selvage.annotation", "exports dev.selvage.spi");
  }

  /** One build serves both. Each run has an empty cache, so that it must generate and compile. */
  @Test
  void theEngineFitsOnTheModulePathAndInASpringBootJar() throws IOException, InterruptedException {
    Shell.copy(Path.of("consumers/engine"), project);
    maven("compile", CLASS_PATH).succeeded();
    String libraries = Files.readString(project.resolve("classpath.txt"));
    String modules = "target/classes" + File.pathSeparator + libraries;
    List<Path> jars = Stream.of(libraries.split(File.pathSeparator, -1)).map(Path::of).toList();
    SpringBootJar.write(
        project.resolve("boot.jar"), "com.example.Main", project.resolve("target/classes"), jars);

    for (List<String> launch :
        List.of(
            List.of("-p", modules, "-m", "com.example/com.example.Main"),
            List.of("-jar", "boot.jar"))) {
      Path cache = Files.createTempDirectory(project, "cache");
      List<String> command = new ArrayList<>(List.of("env", "SELVAGE_CACHE=" + cache, Shell.JAVA));
      command.add(Shell.QUICK);
      command.addAll(launch);
      assertThat(firstNumber(Shell.run(project, command))).isCloseTo(Math.sin(1.5), within(0.01));
      assertThat(cache).isNotEmptyDirectory();
    }
    assertThat(
            ModuleFinder.of(
                    jars.stream()
                        .filter(jar -> jar.toString().matches(".*selvage-(engine|generator)-[^/]*"))
                        .toArray(Path[]::new))
                .findAll())
        .map(ModuleReference::descriptor)
        .hasSize(2)
        .noneMatch(ModuleDescriptor::isAutomatic)
        .flatMap(ModuleDescriptor::exports)
        .filteredOn(exported -> !exported.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .containsExactly("dev.selvage.engine");
  }

  @Test
  void aSavedModelBecomesATrainedClassThatNeedsNoFile() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(project.resolve("src/main/selvage-models/com/example"));
    Path model =
        Files.copy(
            Shell.ROOT.resolve("runtime/analysis/src/test/resources/model-v1.json"),
            folder.resolve("toy.json"));
    String classPath = build("model", "compile");
    Files.writeString(project.resolve("point.csv"), "x1,x2,x3\n1,0.3,2\n");
    String predicted =
        java(
                Shell.QUICK,
                "-cp",
                System.getProperty("java.class.path"),
                "dev.selvage.cli.Main",
                "predict",
                model.toString(),
                "--at",
                "point.csv")
            .succeeded();
    Files.delete(model);

    assertThat(firstNumber(main(classPath)))
        .isCloseTo(
            Double.parseDouble(predicted.lines().toList().get(1).split(",", -1)[3]), within(1e-12));
  }
}
