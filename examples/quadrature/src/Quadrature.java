import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

final class Quadrature {
    public static void main(String[] arguments) {
        print("(-log(1-x)/(1-x))+", new Logarithmic());
        print("(1/(1-x))+", new Reciprocal());
    }

    static void print(String title, Kernel kernel) {
        System.out.println("# nodes and weights for " + title);
        List<BigDecimal> roots = new ArrayList<>();
        while (roots.size() < kernel.points()) {
            BigDecimal u = nextRoot(kernel, roots);
            roots.add(u);
            System.out.printf(Locale.ROOT, "%.40f %45.40f%n", ONE.subtract(u), kernel.at(u).weight());
        }
    }

    /** Newton's method with the known roots divided out. All roots are real, so it descends to the largest. */
    static BigDecimal nextRoot(Kernel kernel, List<BigDecimal> known) {
        BigDecimal u = ONE, step;
        do {
            Kernel.Values values = kernel.at(u);
            BigDecimal slope = values.slope();
            for (BigDecimal root : known) {
                slope = slope.subtract(values.value().divide(u.subtract(root), Kernel.DIGITS));
            }
            step = values.value().divide(slope, Kernel.DIGITS);
            u = u.subtract(step, Kernel.DIGITS);
        } while (step.compareTo(ONE.movePointLeft(45)) > 0);
        return u;
    }
}
