package org.plumbline.cell;

import org.plumbline.cell.internal.cli.common.LogRelay;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends what is logged through SLF4J to the command's log. It is public only for SLF4J to make one,
 * and no service file names it, so a program that embeds Plumbline keeps its own logging.
 */
public final class LibraryLog implements SLF4JServiceProvider {
  @Override
  public ILoggerFactory getLoggerFactory() {
    return LogRelay::new;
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
}
