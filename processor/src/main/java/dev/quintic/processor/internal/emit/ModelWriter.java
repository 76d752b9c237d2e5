package dev.quintic.processor.internal.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.quintic.internal.spi.Description;
import dev.quintic.internal.spi.Layout;
import dev.quintic.internal.spi.ModelCode;
import dev.quintic.internal.spi.Routine;
import dev.quintic.internal.spi.Tables;
import dev.quintic.processor.internal.read.Definition;
import dev.quintic.processor.internal.symbolic.DynamicModel;
import dev.quintic.processor.internal.symbolic.Program;
import dev.quintic.processor.internal.symbolic.StaticModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Generated;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Writes the classes of one model: Name_Code, the routines to which it hands out, and NameMain. */
public final class ModelWriter {
  /** The constant of a code class by which a subclass's compilation recognises equal routines. */
  public static final String FINGERPRINT = "FINGERPRINT";

  /** The class that a generated main calls. */
  public static final ClassName WORKBENCH = ClassName.get("dev.quintic.workbench", "Workbench");

  private final Definition model;
  private final Filer filer;
  private final DynamicModel dynamic;
  private final Description description;
  private final TypeSpec.Builder code;

  /** Takes the model as it was declared, and in canonical form. */
  public ModelWriter(Definition model, DynamicModel dynamic, Filer filer) {
    this.model = model;
    this.filer = filer;
    this.dynamic = dynamic;
    description = Descriptions.of(model, dynamic);
    code =
        topLevel("_Code", "The description of the model, and the way to its routines.")
            .addModifiers(Modifier.PUBLIC);
  }

  /** The class with this suffix that is generated for a model. */
  public static ClassName generatedName(TypeElement model, String suffix) {
    ClassName name = ClassName.get(model);
    return ClassName.get(name.packageName(), String.join("_", name.simpleNames()) + suffix);
  }

  /** A hash of what the routines compute. */
  public String fingerprint() {
    return description.fingerprint();
  }

  /**
   * Writes the code. A {@code twin} is a superclass with the same routines, which are then
   * inherited.
   */
  public void writeCode(Optional<TypeElement> twin) throws IOException {
    code.addField(
        FieldSpec.builder(
                String.class, FINGERPRINT, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("A hash of what the routines compute.\n")
            .initializer("$S", fingerprint())
            .build());
    code.addMethod(
        MethodSpec.constructorBuilder()
            .addJavadoc("Called by the runtime.\n")
            .addModifiers(Modifier.PUBLIC)
            .build());
    if (twin.isPresent()) {
      code.superclass(generatedName(twin.get(), "_Code"));
    } else {
      code.addSuperinterface(ModelCode.class);
      writeDerivatives();
      writeStatic();
      writePath();
      writeKernels();
    }
    code.addMethod(
        override("version", int.class).addStatement("return $L", ModelCode.VERSION).build());
    code.addMethod(
        override("initialisers", String.class)
            .addStatement("return $L", Literals.text(Descriptions.initialisers(model)))
            .build());
    code.addMethod(
        override("slowMethods", String.class)
            .addStatement("return $L", Literals.text(String.join(";", model.slowMethods())))
            .build());
    DescriptionWriter.addTo(code, description);
    write(code);
  }

  /** Writes the class that runs the commands on this model. */
  public void writeMain() throws IOException {
    write(
        topLevel("Main", "Runs Quintic's commands on the model.")
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
            .addMethod(
                MethodSpec.methodBuilder("main")
                    .addJavadoc(
                        "Takes a command and its options.\n\n@param arguments the command line\n")
                    .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                    .addParameter(String[].class, "arguments")
                    .addStatement(
                        "$T.main($T.class, arguments)", WORKBENCH, ClassName.get(model.type()))
                    .build()));
  }

  private void writeStatic() throws IOException {
    StaticModel statics = new StaticModel(model);
    TypeSpec.Builder holder = holder("_Static", "The model at rest, and its transforms.");
    routine(
        holder,
        "_Static",
        "parameters",
        "All parameters, with the derived ones recomputed.",
        statics.parameters());
    routine(
        holder,
        "_Static",
        "staticResiduals",
        "Residuals, largest terms and left sides, in levels.",
        statics.residuals());
    routine(
        holder,
        "_Static",
        "staticJacobian",
        "The entries of the static Jacobian.",
        statics.jacobian());
    routine(
        holder,
        "_Static",
        "auxiliaries",
        "The auxiliary variables at rest.",
        dynamic.auxiliaries());
    routine(
        holder,
        "_Static",
        "levels",
        "From the units of the approximation to levels.",
        dynamic.transform(true));
    routine(
        holder,
        "_Static",
        "transformed",
        "From levels to the units of the approximation.",
        dynamic.transform(false));
    code.addField(table("STATIC_PATTERN", statics.pattern()))
        .addMethod(
            override("staticPattern", int[].class)
                .addStatement("return STATIC_PATTERN.clone()")
                .build());
    write(holder);
  }

  private void writePath() throws IOException {
    TypeSpec.Builder holder = holder("_Path", "The equations of one period of a path.");
    routine(holder, "_Path", "pathResiduals", "Left less right side.", dynamic.residuals());
    routine(
        holder,
        "_Path",
        "pathJacobian",
        "The residuals, and then the entries of the Jacobian's blocks.",
        dynamic.jacobian());
    routine(
        holder,
        "_Path",
        "eulerResiduals",
        "The residuals, free of units.",
        dynamic.eulerResiduals());
    routine(
        holder,
        "_Path",
        "switches",
        "The values whose signs choose the branches at kinks.",
        dynamic.switches());
    routine(holder, "_Path", "series", "The derived series, from levels.", dynamic.series());
    write(holder);
  }

  private void writeDerivatives() throws IOException {
    TypeSpec.Builder holder =
        holder("_Derivatives", "The derivatives that are not zero, each symmetric entry once.");
    holder.addType(
        new RoutineWriter("Values", "The derivatives up to an order.", dynamic.derivatives(), true)
            .write(model.opaques()));
    MethodSpec.Builder pattern =
        MethodSpec.methodBuilder("pattern")
            .addJavadoc("Each derivative's equation and columns.\n")
            .addModifiers(Modifier.STATIC)
            .addParameter(int.class, "order")
            .returns(int[].class)
            .addCode("return switch (order) {\n$>");
    for (int order = 1; order <= model.order(); order++) {
      pattern.addCode(
          "case $L -> $T.parse($L);\n",
          order,
          Tables.class,
          Literals.table(Arrays.stream(dynamic.pattern(order))));
    }
    holder.addMethod(
        pattern
            .addCode(
                "default -> throw new $T(\"order \" + order);\n$<};\n",
                IllegalArgumentException.class)
            .build());
    ClassName name = generatedName(model.type(), "_Derivatives");
    code.addMethod(
        override("derivatives", Routine.class)
            .addParameter(double[].class, "p")
            .addParameter(int.class, "order")
            .addStatement("return new $T(p, order)", name.nestedClass("Values"))
            .build());
    code.addMethod(
        override("pattern", int[].class)
            .addParameter(int.class, "order")
            .addStatement("return $T.pattern(order)", name)
            .build());
    write(holder);
  }

  private void writeKernels() throws IOException {
    KernelWriter kernels = new KernelWriter(new Layout(description, dynamic.pattern(1)).states);
    TypeSpec.Builder holder = holder("_Kernels", "The monomials of the states, for simulation.");
    kernel(holder, "monomials", kernels::plain);
    kernel(holder, "prunedMonomials", kernels::pruned);
    write(holder);
  }

  private void kernel(
      TypeSpec.Builder holder, String method, IntFunction<Optional<MethodSpec>> kernels) {
    MethodSpec.Builder choice =
        override(method, Routine.class)
            .addParameter(int.class, "order")
            .addCode("return switch (order) {\n$>");
    boolean any = false;
    for (int order = 1; order <= model.order(); order++) {
      Optional<MethodSpec> kernel = kernels.apply(order);
      if (kernel.isPresent()) {
        any = true;
        holder.addMethod(kernel.get());
        choice.addCode(
            "case $L -> $T::$N;\n", order, generatedName(model.type(), "_Kernels"), kernel.get());
      }
    }
    code.addMethod(
        any
            ? choice.addCode("default -> null;\n$<};\n").build()
            : override(method, Routine.class)
                .addParameter(int.class, "order")
                .addStatement("return null")
                .build());
  }

  private void routine(
      TypeSpec.Builder holder, String suffix, String method, String purpose, Program program) {
    String name = Character.toUpperCase(method.charAt(0)) + method.substring(1);
    holder.addType(new RoutineWriter(name, purpose, program, false).write(model.opaques()));
    code.addMethod(
        override(method, Routine.class)
            .addParameter(double[].class, "p")
            .addStatement("return new $T(p)", generatedName(model.type(), suffix).nestedClass(name))
            .build());
  }

  private static FieldSpec table(String name, int[] numbers) {
    return FieldSpec.builder(int[].class, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer("$T.parse($L)", Tables.class, Literals.table(Arrays.stream(numbers)))
        .build();
  }

  private static MethodSpec.Builder override(String name, Class<?> result) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }

  private TypeSpec.Builder holder(String suffix, String purpose) {
    return topLevel(suffix, purpose)
        .addModifiers(Modifier.FINAL)
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
  }

  private TypeSpec.Builder topLevel(String suffix, String purpose) {
    return TypeSpec.classBuilder(generatedName(model.type(), suffix))
        .addJavadoc(
            "$L Generated from $L.\n",
            purpose,
            Literals.comment(model.type().getSimpleName().toString()))
        .addAnnotation(
            AnnotationSpec.builder(Generated.class)
                .addMember("value", "$S", "dev.quintic.processor.QuinticProcessor")
                .build())
        .addOriginatingElement(model.type());
  }

  private void write(TypeSpec.Builder type) throws IOException {
    JavaFile.builder(ClassName.get(model.type()).packageName(), type.build())
        .build()
        .writeTo(filer);
  }
}
