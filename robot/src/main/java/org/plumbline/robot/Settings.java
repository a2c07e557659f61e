package org.plumbline.robot;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.plumbline.input.YamlValue;

/** Reads the values that most drivers' sections have. */
public final class Settings {
  private Settings() {}

  /** An address with one of these schemes. There is no default: nothing unnamed is dialled. */
  public static URI address(YamlValue value, List<String> schemes, String example) {
    try {
      URI url = new URI(value.text());
      if (url.getHost() != null
          && url.getUserInfo() == null
          && url.getFragment() == null
          && url.getPort() <= 65_535
          && schemes.contains(String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT))) {
        return new URI(
            url.getScheme().toLowerCase(Locale.ROOT) + ":" + url.getRawSchemeSpecificPart());
      }
    } catch (URISyntaxException malformed) {
      // It gets the same remedy as any other that cannot be used.
    }
    throw value.refuse(
        "this url cannot be used. Write it like " + example + ", with no user name or password.");
  }

  public static Duration seconds(YamlValue value, double usual) {
    return Duration.ofMillis(
        Math.round(1000 * value.map(given -> given.between(0.1, 3600)).orElse(usual)));
  }
}
