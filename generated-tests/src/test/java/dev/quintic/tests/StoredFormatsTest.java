package dev.quintic.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files of every format version must open for good. Never write these samples anew: add those of a
 * new version beside them.
 */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored");
  private static final Pattern CLASS_HASH = Pattern.compile("\"classHash\": ?\"\\w+\"");

  @TempDir Path folder;

  /**
   * A sample as an older Quintic left it. Only the class's hash, which follows javac, is today's.
   */
  private void restore(String sample, String name) throws IOException {
    Run.of("estimate Ar1Recovery --out", folder.resolve("now")).succeeded();
    String hash =
        CLASS_HASH
            .matcher(Files.readString(folder.resolve("now/result.json")))
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    Files.writeString(
        folder.resolve(name),
        CLASS_HASH
            .matcher(Files.readString(STORED.resolve(sample)))
            .replaceFirst(hash)
            .replace("\"version\":\"0.1.0\"", "\"version\":\"0.0.1\""));
  }

  private Figures table(String name) {
    return Figures.read(folder.resolve(name));
  }

  @Test
  void aResultOfVersion1GivesItsEstimatesAndTests() throws IOException {
    Path result = STORED.resolve("result-1.json");
    Run.of("montecarlo Ar1Recovery --replications 2 --from", result, "--out", folder).succeeded();
    assertThat(Files.readString(result))
        .contains(
            "\"estimate\": " + table("bias.csv").column("truth")[0],
            "\"se\": " + table("bootstrap.csv").column("se")[1],
            "\"j\": " + table("bootstrap-j-test.csv").column("j")[0]);
  }

  @Test
  void aCheckpointOfVersion1IsResumed() throws IOException {
    restore("checkpoint-1.json", "checkpoint.json");
    long saved =
        Pattern.compile("\"at\"")
            .matcher(Files.readString(folder.resolve("checkpoint.json")))
            .results()
            .count();
    assertThat(Run.of("estimate Ar1Recovery --paths 1500 --resume --out", folder).succeeded().err())
        .contains("comes from Quintic 0.0.1", "Resuming after " + saved + " evaluation");
  }

  @Test
  void aStudyOfVersion1IsResumed() throws IOException {
    restore("study-1.jsonl", "study-checkpoint.jsonl");
    assertThat(
            Run.of("montecarlo Ar1Recovery --replications 3 --resume --out", folder)
                .succeeded()
                .err())
        .contains("comes from Quintic 0.0.1", "Resuming after 2 replications");
    assertThat(Files.readString(STORED.resolve("study-1.jsonl")))
        .contains("\"estimate\":" + table("replications.csv").column("rho")[1]);
  }
}
