package dev.selvage.processor;

import dev.selvage.generator.Generator;
import dev.selvage.generator.source.EmulatorSource;
import dev.selvage.generator.spec.SpecException;
import java.io.IOException;
import java.io.Writer;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Takes one interface through the generator, and puts each fault on its element. */
final class SpecGeneration {
  private final ProcessingEnvironment environment;
  private final TypeElement type;

  SpecGeneration(ProcessingEnvironment environment, TypeElement type) {
    this.environment = environment;
    this.type = type;
  }

  /** Returns false if the spec must wait for a type that another processor may yet generate. */
  boolean attempt(boolean lastRound) {
    try {
      write(Generator.source(new InterfaceReader(environment, type).read()));
    } catch (Unresolved e) {
      if (!lastRound) {
        return false;
      }
      report(
          ElementPlace.of(type),
          "no emulator was generated, because "
              + e.getMessage()
              + " cannot be resolved; mend that first");
    } catch (SpecException e) {
      e.faults().forEach(fault -> report((ElementPlace) fault.place(), fault.message()));
    }
    return true;
  }

  private void write(EmulatorSource source) {
    try (Writer writer =
        environment.getFiler().createSourceFile(source.className(), type).openWriter()) {
      writer.write(source.text());
    } catch (FilerException e) {
      report(
          ElementPlace.of(type),
          source.className() + " exists already; choose another with @EmulatorSpec(name = ...)");
    } catch (IOException e) {
      report(ElementPlace.of(type), "cannot write " + source.className() + ": " + e.getMessage());
    }
  }

  private void report(ElementPlace place, String message) {
    // What is inherited may have no source to point at, and may be at fault in this spec only.
    String context =
        place.isIn(type) ? "" : place.describe() + ", inherited by " + type.getSimpleName() + ": ";
    environment
        .getMessager()
        .printMessage(
            Diagnostic.Kind.ERROR,
            context + message,
            place.element(),
            place.annotation(),
            place.value());
  }
}
