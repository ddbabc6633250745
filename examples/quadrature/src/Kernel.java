import java.math.BigDecimal;
import java.math.MathContext;

/** The orthogonal polynomial of a kernel, as a function of u = 1 - x. */
interface Kernel {
    MathContext DIGITS = new MathContext(60);

    /** The weight means something only where the value is 0. */
    record Values(BigDecimal value, BigDecimal slope, BigDecimal weight) {}

    int points();

    Values at(BigDecimal u);

    static BigDecimal fraction(String numerator, String denominator) {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), DIGITS);
    }
}
