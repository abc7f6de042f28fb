package org.weft.environment.feed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** An address that is asked again and again. It only ever gets GET requests. */
final class HttpSource implements FeedSource {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final int OK = 200;
  private static final int NOT_MODIFIED = 304;
  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403, 404, 405, 410);

  private final String name;
  private final Duration pause;
  private final Consumer<String> notes;
  private final HttpRequest.Builder request;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();
  private final GrowingDocument document;
  private @Nullable Call call;
  private long nextCallNanos = System.nanoTime();
  private boolean isFailing;

  private record Call(
      CompletableFuture<HttpResponse<Void>> answer, ByteArrayOutputStream body, long dueNanos) {}

  HttpSource(FeedRequest feed, Duration pause, Consumer<String> notes) {
    name = feed.name();
    this.pause = pause;
    this.notes = notes;
    document = new GrowingDocument(name, Optional.empty());
    try {
      URI address = URI.create(feed.source());
      request = HttpRequest.newBuilder(address).header("Accept-Encoding", "gzip");
      if (address.getUserInfo() != null) {
        request.header(
            "Authorization",
            "Basic "
                + Base64.getEncoder()
                    .encodeToString(address.getUserInfo().getBytes(StandardCharsets.UTF_8)));
      }
    } catch (IllegalArgumentException malformed) {
      throw new BadInputException(
          "--feed " + name, "is no valid address. Write it as http://HOST/PATH.");
    }
  }

  @Override
  public Optional<FeedPiece> next() {
    Optional<FeedPiece> piece = document.next();
    if (piece.isPresent()) {
      return piece;
    }
    long nowNanos = System.nanoTime();
    Call running = call;
    if (running == null && nowNanos - nextCallNanos >= 0) {
      call = send();
    } else if (running != null
        && (running.answer().isDone() || nowNanos - running.dueNanos() >= 0)) {
      call = null;
      nextCallNanos = nowNanos + pause.toNanos();
      receive(running);
    }
    return document.next();
  }

  @Override
  public boolean hasEnded() {
    return false;
  }

  @Override
  public void close() {
    Optional.ofNullable(call).ifPresent(running -> running.answer().cancel(true));
  }

  private Call send() {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Consumer<Optional<byte[]>> keep =
        part -> {
          part.ifPresent(body::writeBytes);
          if (body.size() > PieceCutter.MOST_BYTES) {
            throw new IllegalStateException("the answer is too large");
          }
        };
    return new Call(
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArrayConsumer(keep)),
        body,
        System.nanoTime() + TIMEOUT.toNanos());
  }

  private void receive(Call done) {
    if (done.answer().cancel(true)) {
      fail("no answer within " + TIMEOUT.toSeconds() + " s");
      return;
    }
    HttpResponse<Void> answer;
    try {
      answer = done.answer().join();
    } catch (CompletionException | CancellationException broken) {
      fail(String.valueOf(broken.getCause()));
      return;
    }
    int status = answer.statusCode();
    if (status != OK && status != NOT_MODIFIED) {
      if (REFUSALS.contains(status)) {
        throw new BadInputException(name, "answers with status " + status + ". Check the address.");
      }
      fail("status " + status);
      return;
    }
    if (isFailing) {
      notes.accept(name + " answers again.");
      isFailing = false;
    }
    if (status == OK) {
      answer.headers().firstValue("ETag").ifPresent(tag -> request.setHeader("If-None-Match", tag));
      byte[] content = done.body().toByteArray();
      document.visit(() -> new ByteArrayInputStream(content), true);
    }
  }

  private void fail(String cause) {
    if (!isFailing) {
      notes.accept(name + " does not answer (" + cause + "). Weft keeps asking.");
      isFailing = true;
    }
  }
}
