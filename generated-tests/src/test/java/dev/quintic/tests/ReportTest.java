package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quintic.model.CompiledModel;
import dev.quintic.workbench.Workbench;
import dev.quintic.workbench.internal.data.DataFile;
import dev.quintic.workbench.internal.data.ReadSettings;
import dev.quintic.workbench.internal.report.Equations;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** The report, the charts and the other formats, as files. */
class ReportTest {

  @TempDir Path out;

  private String text(String file) throws IOException {
    return Files.readString(out.resolve(file));
  }

  private Document svg(String file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(out.resolve(file).toFile());
  }

  private String words(String file) throws Exception {
    return svg(file).getDocumentElement().getTextContent();
  }

  @Test
  void taxReportIsSelfContainedAndItsChartFitsAPage() throws Exception {
    Run.of("foresight TaxRbc --report --variables Y,C,K --out", out).succeeded();
    String page = text("report.html");
    assertThat(page).contains("RBC model with taxes", "<svg", "<math", "Capital tax", "0.97");
    assertThat(page)
        .doesNotContain("<script", "src=", "href=", "@import")
        .doesNotContainPattern("url\\((?!#)");
    assertThat(words("paths.svg"))
        .contains("Output (Y)", "Period", "capital", "consumption", "labour")
        .doesNotContain("Wage");
    try (PDDocument pdf = Loader.loadPDF(out.resolve("paths.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() * 2.54 / 72).isCloseTo(16, within(0.02));
    }
    assertThat(ImageIO.read(out.resolve("paths.png").toFile()).getWidth() * 2.54 / 300)
        .isCloseTo(16, within(0.02));
    assertThat(
            DataFile.read(
                    out.resolve("tables.xlsx"),
                    new ReadSettings("paths", "", ReadSettings.DETECT.decimal()))
                .rows(List.of("K:labour"))
                .column("K:labour"))
        .isEqualTo(Figures.read(out.resolve("paths.csv")).column("K:labour"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "steady TrendRbc | |",
        "check TrendRbc | |",
        "simulate TrendRbc --periods 30 | paths | Hours (n)",
        "solve TrendRbc --against z --compare extended-path | policy-functions | extended path",
        "accuracy TrendRbc --periods 20 | euler-errors | labourSupply",
        "irf TrendRbc --size 1,-2 | irf-ez | -2 s.d.",
        "moments HabitRbc --order 1 | variance-decomposition | Percent of the variance",
        "moments GrowthRbc --data us-annual.csv --samples 3 | facts | Correlation with y",
        "solow GrowthRbc --data us-annual.csv | solow-residual | 2000",
        "replay GrowthRbc --data us-annual.csv | replay | Data"
      })
  void everyCommandLeavesAReport(String line, String chart, String word) throws Exception {
    Run.of(line + " --report --format svg --out", out).succeeded();
    assertThat(text("report.html")).contains("<h3>Equations</h3>", "<h3>Parameters</h3>");
    if (chart != null) {
      assertThat(words(chart + ".svg")).contains(word);
      assertThat(out.resolve(chart + ".png")).doesNotExist();
    }
  }

  @Test
  void theObjectiveIsLeastAtTheEstimate() throws Exception {
    Run.of("estimate Ar1Recovery --report --format svg --out", out).succeeded();
    assertThat(words("objective.svg")).contains("Objective Q", "Estimate");
    assertThat(words("fit-std.svg")).contains("Data", "Model");
    List<List<String>> slices = Figures.read(out.resolve("objective.csv")).rows();
    Figures.read(out.resolve("estimates.csv"))
        .byName()
        .forEach(
            (name, estimate) -> {
              List<String> least =
                  slices.stream()
                      .filter(row -> row.get(0).equals(name))
                      .min(Comparator.comparingDouble(row -> Double.parseDouble(row.get(2))))
                      .orElseThrow();
              assertThat(Double.parseDouble(least.get(1))).isEqualTo(estimate);
            });
  }

  @Test
  void warningsReachTheReport() throws IOException {
    PrintWriter ignored = new PrintWriter(new StringWriter());
    Workbench.run(
        AnalysisModels.Wandering.class,
        ignored,
        ignored,
        "moments",
        "--report",
        "--format",
        "svg",
        "--out",
        out.toString());
    assertThat(text("report.html")).contains("Warning: A unit root", "No moments for walk");
  }

  @Test
  void variablesShareThePanelsThatTheUserChooses() throws Exception {
    Run.of("irf TrendRbc --report --format svg --panel y,c --panel n --out", out).succeeded();
    assertThat(words("irf-ez.svg"))
        .contains("Output, Consumption", "Hours (n)")
        .doesNotContain("Capital");
    Run.of("irf TrendRbc --report --panel y,q --out", out).failed(2, "--panel names 'q'");
    Run.of("irf TrendRbc --panel y").failed(2, "need --report");
    Run.of("irf TrendRbc --format xlsx").failed(2, "--out");
  }

  @Test
  void usersTextStaysText() throws Exception {
    String[] arguments = {"irf", "--report", "--format", "svg,latex,xlsx", "--out", out.toString()};
    StringWriter said = new StringWriter();
    assertThat(
            Workbench.run(
                AnalysisModels.Marked.class,
                new PrintWriter(said),
                new PrintWriter(said),
                arguments))
        .as(said::toString)
        .isZero();
    assertThat(text("report.html"))
        .doesNotContain("<script", "<img", "<b>", "secret")
        .contains("&lt;img src=x onerror=alert(1)&gt;");
    assertThat(svg("irf-.._e_b_.svg").getElementsByTagName("script").getLength()).isZero();
    assertThat(words("irf-.._e_b_.svg")).contains("</text><script>a & b</script>");
    assertThat(text("irf.csv")).startsWith("shock,period,'=1+1,");
    assertThat(text("irf.tex")).contains("a\\_b\\%\\$\\&", "../e\\textless{}b\\textgreater{}");
    assertThat(text("equations.tex"))
        .doesNotContain("\\input", "<script>")
        .contains("{\\hat{y}}_{i,t}^{*}");
    try (ZipFile book = new ZipFile(out.resolve("tables.xlsx").toFile())) {
      Function<String, String> part = name -> read(book, name);
      assertThat(part.apply("xl/worksheets/sheet1.xml")).doesNotContain("<f>");
      assertThat(part.apply("xl/sharedStrings.xml")).contains(">=1+1<");
    }
  }

  private static String read(ZipFile book, String name) {
    try (InputStream in = book.getInputStream(book.getEntry(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void equationsAreSetWithDatesBracketsAndExpectations() {
    assertThat(Run.of("equations TaxRbc").succeeded().out().replace(" ", ""))
        .contains(
            "{K}_{t}=\\left(1-\\delta\\right)\\,{K}_{t-1}+{I}_{t}",
            "{Y}_{t}={A}_{t}\\,{K}_{t-1}^{\\alpha}\\,{N}_{t}^{1-\\alpha}",
            "1={\\mathbb{E}}_{t}\\left[\\frac{\\beta\\,\\left(1+\\left(1-{\\tau}_{k,t+1}\\right)");
    assertThat(Equations.latex(CompiledModel.of(AnalysisModels.Marked.class)).replace(" ", ""))
        .contains("\\frac{-\\left(", "-\\left({\\left({\\hat{y}}_{i,t}^{*}\\right)}^{2}-");
  }
}
