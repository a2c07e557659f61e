package org.plumbline.cell.internal.dashboard;

import static java.util.stream.Collectors.joining;

import java.util.Base64;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.Sha256;
import org.plumbline.input.TextFile;

/** The dashboard's page, styles and scripts: as they are served, or folded into one file. */
public final class DashboardFiles {
  /** Trusted types make the browser itself refuse any text that a script would take for markup. */
  private static final String POLICY =
      "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; ";

  public static final String SERVED_POLICY =
      POLICY + "script-src 'self'; style-src 'self'; connect-src 'self'; frame-ancestors 'none'";

  private static final Pattern FILE_NAME = Pattern.compile("[a-z-]+\\.(js|css)");
  private static final Pattern STYLE =
      Pattern.compile("<link rel=\"stylesheet\" href=\"dashboard/(.+?)\">");
  private static final Pattern SCRIPT =
      Pattern.compile("<script type=\"module\" src=\"dashboard/(.+?)\"></script>");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from '\\./(.+?)';$");

  private DashboardFiles() {}

  public static String page() {
    return read("index.html");
  }

  public static Optional<String> find(String name) {
    return Optional.of(name)
        .filter(FILE_NAME.asMatchPredicate())
        .filter(file -> DashboardFiles.class.getResource("page/" + file) != null)
        .map(DashboardFiles::read);
  }

  /** The page with its styles, its scripts and this recording inside it. It can fetch nothing. */
  static String pageWith(String recording) {
    String page = page();
    String styles =
        STYLE.matcher(page).results().map(link -> read(link.group(1))).collect(joining());
    StringBuilder script = new StringBuilder();
    Set<String> included = new HashSet<>();
    SCRIPT.matcher(page).results().forEach(entry -> include(entry.group(1), included, script));
    String policy =
        POLICY + "script-src " + digest(script.toString()) + "; style-src " + digest(styles);
    String inside =
        String.join(
            "\n",
            "<meta http-equiv=\"Content-Security-Policy\" content=\"" + policy + "\">",
            "<style>" + styles + "</style>",
            // Only a less-than sign could end the element, and JSON has it only within strings.
            "<script type=\"application/json\" id=\"recording\">%s</script>"
                .formatted(recording.replace("<", "\\u003c")),
            "<script type=\"module\">" + script + "</script>");
    return SCRIPT
        .matcher(STYLE.matcher(page).replaceAll(""))
        .replaceFirst(Matcher.quoteReplacement(inside));
  }

  /**
   * Adds a module after those that it imports. They then share one scope, and so one set of names.
   */
  private static void include(String module, Set<String> included, StringBuilder script) {
    if (included.add(module)) {
      String source = read(module);
      IMPORT.matcher(source).results().forEach(line -> include(line.group(1), included, script));
      script.append(IMPORT.matcher(source).replaceAll(""));
    }
  }

  private static String digest(String text) {
    return "'sha256-" + Base64.getEncoder().encodeToString(Sha256.of(text)) + "'";
  }

  private static String read(String name) {
    return TextFile.resource(DashboardFiles.class, "page/" + name);
  }
}
