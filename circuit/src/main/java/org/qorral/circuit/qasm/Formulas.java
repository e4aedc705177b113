package org.qorral.circuit.qasm;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.qorral.circuit.qasm.internal.QasmLexer;
import org.qorral.circuit.qasm.internal.QasmParser.BinaryContext;
import org.qorral.circuit.qasm.internal.QasmParser.ExpressionContext;
import org.qorral.circuit.qasm.internal.QasmParser.FunctionContext;
import org.qorral.circuit.qasm.internal.QasmParser.GroupContext;
import org.qorral.circuit.qasm.internal.QasmParser.LiteralContext;
import org.qorral.circuit.qasm.internal.QasmParser.UnaryContext;

/**
 * Turns an expression into a function of a gate's angles. All numbers are real, so 1/2 is a half.
 */
final class Formulas {
  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "pi",
          Math.PI,
          "π",
          Math.PI,
          "tau",
          2 * Math.PI,
          "τ",
          2 * Math.PI,
          "euler",
          Math.E,
          "ℇ",
          Math.E);

  private final List<String> angles;
  private final Map<String, Double> inputs;

  Formulas(List<String> angles, Map<String, Double> inputs) {
    this.angles = angles;
    this.inputs = inputs;
  }

  ToDoubleFunction<double[]> of(ExpressionContext expression) {
    if (expression instanceof GroupContext group) {
      return of(group.expression());
    }
    if (expression instanceof FunctionContext call) {
      DoubleUnaryOperator function = function(call);
      ToDoubleFunction<double[]> argument = of(call.expression());
      return values -> function.applyAsDouble(argument.applyAsDouble(values));
    }
    if (expression instanceof UnaryContext unary && unary.op.getText().matches("[+-]")) {
      ToDoubleFunction<double[]> operand = of(unary.expression());
      return unary.op.getText().equals("+") ? operand : values -> -operand.applyAsDouble(values);
    }
    if (expression instanceof BinaryContext binary) {
      DoubleBinaryOperator operator = operator(binary);
      ToDoubleFunction<double[]> left = of(binary.expression(0));
      ToDoubleFunction<double[]> right = of(binary.expression(1));
      return values ->
          operator.applyAsDouble(left.applyAsDouble(values), right.applyAsDouble(values));
    }
    String text = expression.getText();
    int position = angles.indexOf(text);
    if (position >= 0) {
      return values -> values[position];
    }
    Double value =
        expression instanceof LiteralContext literal && literal.STRING() == null
            ? Double.valueOf(text)
            : inputs.getOrDefault(text, CONSTANTS.get(text));
    if (value == null) {
      throw Source.refusal(
          expression.start,
          Source.quoted(expression.start)
              + " is no number, input or angle of this gate; declare it, or mend its spelling");
    }
    return values -> value;
  }

  private static DoubleUnaryOperator function(FunctionContext call) {
    return switch (call.ID().getText()) {
      case "sin" -> Math::sin;
      case "cos" -> Math::cos;
      case "tan" -> Math::tan;
      case "asin", "arcsin" -> Math::asin;
      case "acos", "arccos" -> Math::acos;
      case "atan", "arctan" -> Math::atan;
      case "exp" -> Math::exp;
      case "ln", "log" -> Math::log;
      case "sqrt" -> Math::sqrt;
      case "abs" -> Math::abs;
      default ->
          throw Source.refusal(
              call.start,
              "the function " + Source.quoted(call.start) + " is not supported; write its value");
    };
  }

  private static DoubleBinaryOperator operator(BinaryContext binary) {
    if (binary.op.getType() == QasmLexer.POWER) {
      return Math::pow;
    }
    return switch (binary.op.getText()) {
      case "+" -> Double::sum;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      default ->
          throw Source.refusal(
              binary.op,
              Source.quoted(binary.op) + " is not supported in an angle; use + - * / or **");
    };
  }
}
