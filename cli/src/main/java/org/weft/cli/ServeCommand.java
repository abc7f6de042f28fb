package org.weft.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import org.weft.cli.serve.EnvironmentServer;
import org.weft.cluster.Versions;
import picocli.CommandLine.Command;

/** {@code weft serve}. */
@Command(
    name = "serve",
    description = "Offer environments to another program, over standard input and output.",
    footer = {
      "%nThe Python package weft_env starts it. docs/programming/python.md specifies the protocol.",
      "%nExample:",
      "  echo '{\"op\": \"open\", \"scenario\": \"weave\", \"plant\": \"micro\"}' | weft serve"
    })
final class ServeCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    PrintStream replies = System.out;
    // Whatever a user's controller prints must not end up among the replies.
    System.setOut(System.err);
    EnvironmentServer.serve(System.in, replies, Versions.weft());
    return 0;
  }
}
