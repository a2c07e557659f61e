package org.plumbline.cell.internal.config;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.vision.model.ModelGateway;
import org.plumbline.vision.model.ModelSettings;

/** The cell's model, opened on first need, so that a cell that never asks it needs no key. */
public final class LazyModel implements Supplier<ModelGateway> {
  private final Supplier<ModelSettings> settings;
  private @Nullable ModelGateway gateway;

  public LazyModel(Supplier<ModelSettings> settings) {
    this.settings = settings;
  }

  @Override
  public synchronized ModelGateway get() {
    if (gateway == null) {
      gateway = ModelGateway.open(settings.get());
    }
    return gateway;
  }
}
