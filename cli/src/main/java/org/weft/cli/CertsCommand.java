package org.weft.cli;

import java.time.Duration;
import java.time.Instant;
import org.weft.cluster.Certificates;
import org.weft.model.store.LockedFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft certs}. */
@Command(
    name = "certs",
    description = "Make the certificates with which a cluster's nodes recognise each other.",
    footer = {"%nExample:", "  weft certs --out tls"})
final class CertsCommand implements Runnable {
  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long they are valid. Default: ${DEFAULT-VALUE}.")
  int days = 825;

  @Mixin OutputFolder out = new OutputFolder();

  @Override
  public void run() {
    FlagRange.check("--days", days, 1, 36_500);
    try (LockedFolder folder = out.lock("node.p12", "authority.p12")) {
      Certificates.create(folder.path(), Instant.now().plus(Duration.ofDays(days)));
    }
    System.out.println(
        "Copy " + out.path + " to every node, and give it with --tls. Whoever has it can join.");
  }
}
