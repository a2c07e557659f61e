package org.plumbline.cell.internal.cli.common;

import static org.plumbline.cell.internal.text.TextTable.oneLine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Passes a library's warnings and errors on to the command's log. */
public final class LogRelay extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1L;

  /** Plumbline words these libraries' errors itself. */
  private static final List<String> SILENT =
      List.of("org.drools", "org.kie", "org.eclipse.milo", "com.digitalpetri", "io.netty");

  private static final List<String> ERRORS_ONLY = List.of("org.apache.jena", "ai.timefold");

  private static volatile @Nullable Log log;

  public static void sendTo(Log target) {
    log = target;
  }

  private final boolean tellsErrors;
  private final boolean tellsWarnings;

  public LogRelay(String name) {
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
      target.error("Error: " + oneLine(message));
    } else {
      target.defect(message, cause);
    }
  }
}
