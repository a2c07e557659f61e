package org.plumbline.cell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends what is logged through SLF4J to the command's log. It is public only for SLF4J to make one,
 * and no service file names it, so a program that embeds Plumbline keeps its own logging.
 */
public final class LibraryLog implements SLF4JServiceProvider {
  /** Plumbline words these libraries' errors itself. */
  private static final List<String> SILENT =
      List.of("org.drools", "org.kie", "org.eclipse.milo", "com.digitalpetri", "io.netty");

  private static final List<String> ERRORS_ONLY = List.of("org.apache.jena", "ai.timefold");

  private static volatile @Nullable Log log;

  static void sendTo(Log target) {
    log = target;
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return Relay::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class Relay extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;

    private final boolean tellsErrors;
    private final boolean tellsWarnings;

    Relay(String name) {
      this.name = name;
      tellsErrors = SILENT.stream().noneMatch(name::startsWith);
      tellsWarnings = tellsErrors && ERRORS_ONLY.stream().noneMatch(name::startsWith);
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return tellsWarnings;
    }

    @Override
    public boolean isErrorEnabled() {
      return tellsErrors;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, @Nullable Throwable cause) {
      Log target = log;
      if (target == null) {
        return;
      }
      String message = String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments));
      if (level != Level.ERROR) {
        target.warn(cause == null ? message : message + ": " + cause);
      } else if (cause == null) {
        target.error("Error: " + Table.oneLine(message));
      } else {
        target.defect(message, cause);
      }
    }
  }
}
