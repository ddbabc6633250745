import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;

/** Answers the questions in a file, one a line, with what Java's library does. Fields are in hexadecimal UTF-8. */
class Oracle {
    static Object number(String text) {
        return text.matches("-?\\d+") ? (Object) Integer.valueOf(text) : (Object) Double.valueOf(text);
    }

    static String answer(String kind, String a, String b) throws IOException {
        switch (kind) {
            case "format": return String.format(Locale.US, a, number(b));
            case "locale": return String.format(Locale.forLanguageTag(a.replace('_', '-')), b, -10234567.5);
            case "matches": return String.valueOf(Pattern.matches(a, b));
            case "subst": return b.replaceAll(a, "<$0>");
            case "split": return String.valueOf(b.split(a).length);
            default: {
                Properties properties = new Properties();
                properties.load(new StringReader(a));
                return properties.getProperty(b, "none");
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        HexFormat hex = HexFormat.of();
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] fields = line.split(" ", -1);
            try {
                String a = new String(hex.parseHex(fields[1]), "UTF-8"), b = new String(hex.parseHex(fields[2]), "UTF-8");
                System.out.println(hex.formatHex(answer(fields[0], a, b).getBytes("UTF-8")));
            } catch (IllegalArgumentException refusal) {
                System.out.println("error");
            }
        }
    }
}
