package org.plumbline.cell.internal.http;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.TextFile;

/**
 * An HTTP request that has matched a route. {@code id} is the route's first variable part, if any.
 */
public record Request(HttpExchange exchange, String id, Memory memory) {
  private static final int LIMIT_MB = 2;
  private static final int PIECE_BYTES = 8192;

  public String header(String name) {
    return requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
  }

  /** What the parser makes of the body's text, which must be no larger than that text. */
  public <T> T text(Function<String, T> parser) {
    try {
      return parser.apply(textInTurn());
    } finally {
      memory.endParsing();
    }
  }

  /**
   * The body, as a JSON object with no other fields than these. A large one keeps its turn at
   * parsing until the route has answered.
   */
  public JsonBody json(String... fields) {
    return JsonBody.parse(textInTurn()).allowing(fields);
  }

  private String textInTurn() {
    byte[] body = bytes(LIMIT_MB, "", memory::receive);
    memory.startParsing(body.length);
    return TextFile.decode(body);
  }

  /** A chunked body states no length, so the pieces are counted as they come. */
  byte[] bytes(int limitMb, String remedy, IntConsumer arrived) {
    String stated = header("Content-Length");
    long statedBytes = stated.matches("\\d{1,18}") ? Long.parseLong(stated) : 0;
    List<byte[]> pieces = new ArrayList<>();
    int length = 0;
    try {
      while (Math.max(length, statedBytes) <= limitMb << 20) {
        byte[] piece = exchange.getRequestBody().readNBytes(PIECE_BYTES);
        arrived.accept(piece.length);
        pieces.add(piece);
        length += piece.length;
        if (piece.length == 0) {
          ByteBuffer body = ByteBuffer.allocate(length);
          pieces.forEach(body::put);
          return body.array();
        }
      }
    } catch (IOException | IndexOutOfBoundsException badChunk) {
      throw new Refusal(400, "The body was cut short. Send it again.");
    }
    throw new Refusal(413, "The body is over the limit of " + limitMb + " MB." + remedy);
  }
}
