package org.plumbline.design;

import java.util.List;

/** An attribute of a STEP instance. A typed value, such as a length measure, is its content. */
sealed interface StepValue {
  record Unset() implements StepValue {}

  record Real(double value) implements StepValue {}

  /** A string, or an enumeration's name in capitals. */
  record Text(String value) implements StepValue {}

  record Reference(long id) implements StepValue {}

  record Items(List<StepValue> values) implements StepValue {}
}
