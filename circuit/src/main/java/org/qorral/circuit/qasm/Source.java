package org.qorral.circuit.qasm;

import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.qasm.internal.QasmLexer;
import org.qorral.circuit.qasm.internal.QasmParser;

/** One file's statements, parsed one at a time so that a long file needs no large tree. */
final class Source {
  private static final int MAX_DEPTH = 150;
  private static final int MAX_STATEMENT_TOKENS = 2000;

  private static final Set<Integer> KEYWORDS_OF_3 =
      Set.of(
          QasmLexer.QUBIT,
          QasmLexer.BIT,
          QasmLexer.INPUT,
          QasmLexer.OUTPUT,
          QasmLexer.FLOAT,
          QasmLexer.ANGLE,
          QasmLexer.DELAY,
          QasmLexer.ELSE);

  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "for|while|break|continue",
          "loops",
          "switch",
          "switch statements",
          "def|return|extern",
          "subroutines",
          "ctrl|negctrl|inv|pow",
          "gate modifiers",
          "defcal|cal|defcalgrammar|box|duration|durationof|stretch",
          "pulses and timing",
          "let",
          "aliases",
          "const|int|uint|bool|complex|array",
          "classical variables and casts",
          "end|pragma",
          "directives");
  private static final Pattern ANY_UNSUPPORTED =
      Pattern.compile(String.join("|", UNSUPPORTED.keySet()));

  private final CommonTokenStream tokens;
  private final QasmParser parser;
  final int version;

  /** {@code inherited} is the version of the including file, or 0. */
  Source(String name, String text, int inherited) {
    tokens =
        new CommonTokenStream(
            new QasmLexer(CharStreams.fromString(text.replaceAll("\r\n?", "\n"), name)));
    tokens.fill();
    version = inherited > 0 ? inherited : ownVersion();
    adaptTokens();
    parser =
        new QasmParser(tokens) {
          private int depth;

          @Override
          public void enterRule(ParserRuleContext context, int state, int rule) {
            deeper();
            super.enterRule(context, state, rule);
          }

          @Override
          public void exitRule() {
            depth--;
            super.exitRule();
          }

          @Override
          public void enterRecursionRule(
              ParserRuleContext context, int state, int rule, int precedence) {
            deeper();
            super.enterRecursionRule(context, state, rule, precedence);
          }

          @Override
          public void unrollRecursionContexts(ParserRuleContext parent) {
            depth--;
            super.unrollRecursionContexts(parent);
          }

          private void deeper() {
            if (++depth > MAX_DEPTH) {
              throw refusal(
                  getCurrentToken(), "brackets and blocks are nested too deeply; simplify them");
            }
          }
        };
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addErrorListener(
        new BaseErrorListener() {
          @Override
          public void syntaxError(
              Recognizer<?, ?> recognizer,
              Object symbol,
              int line,
              int column,
              String message,
              RecognitionException failure) {
            throw unexpected((Token) symbol);
          }
        });
  }

  private int ownVersion() {
    if (!tokens.get(0).getText().equals("OPENQASM")) {
      return tokens.getTokens().stream().anyMatch(token -> token.getType() == QasmLexer.QREG)
          ? 2
          : 3;
    }
    if (!tokens.get(1).getText().matches("[23](\\.\\d)?")) {
      throw refusal(tokens.get(1), "the version must be 2.0 or 3.0");
    }
    return tokens.get(1).getText().charAt(0) - '0';
  }

  private void adaptTokens() {
    int run = 0;
    for (Token token : tokens.getTokens()) {
      if (version == 2
          && (KEYWORDS_OF_3.contains(token.getType()) || token.getType() == QasmLexer.CARET)) {
        ((CommonToken) token)
            .setType(token.getType() == QasmLexer.CARET ? QasmLexer.POWER : QasmLexer.ID);
      } else if (version == 3
          && token.getType() == QasmLexer.ID
          && ANY_UNSUPPORTED.matcher(token.getText()).matches()) {
        String kind =
            UNSUPPORTED.entrySet().stream()
                .filter(entry -> token.getText().matches(entry.getKey()))
                .findFirst()
                .orElseThrow()
                .getValue();
        throw refusal(
            token,
            quoted(token) + ": " + kind + " are not supported; write the circuit without them");
      }
      run = token.getText().equals(";") ? 0 : run + 1;
      if (run > MAX_STATEMENT_TOKENS && !token.getText().matches("[\\[\\],]|[\\w$]+")) {
        throw refusal(
            token, "the statement is longer than " + MAX_STATEMENT_TOKENS + " tokens; split it");
      }
    }
  }

  private InvalidInputException unexpected(Token token) {
    if (token.getType() == Token.EOF) {
      return refusal(token, "the file ends within a statement; a ';' or '}' is missing");
    }
    String unsupported =
        Map.of(
                ":",
                "slices of registers",
                "@",
                "gate modifiers and annotations",
                "#",
                "pragmas",
                "float",
                "classical variables",
                "angle",
                "classical variables")
            .get(token.getText());
    if (unsupported != null) {
      return refusal(
          token,
          quoted(token)
              + ": "
              + unsupported
              + " are not supported; write the circuit without them");
    }
    Token before = tokens.get(Math.max(0, token.getTokenIndex() - 1));
    String hint =
        before.getLine() < token.getLine() && !before.getText().matches("[;{},]")
            ? "is a ';' missing at the end of line " + before.getLine() + "?"
            : "this is not OpenQASM " + version + " that Qorral reads, so mend it there";
    return refusal(token, "unexpected " + quoted(token) + "; " + hint);
  }

  void forEach(Consumer<QasmParser.StatementContext> action) {
    while (tokens.LA(1) != Token.EOF) {
      action.accept(parser.statement());
    }
  }

  static String place(Token token) {
    return token.getInputStream().getSourceName()
        + ":"
        + token.getLine()
        + ":"
        + (token.getCharPositionInLine() + 1);
  }

  static InvalidInputException refusal(Token token, String cause) {
    return new InvalidInputException(place(token) + ": " + cause);
  }

  /** Adds the file and line to a refusal from a circuit type, which knows neither. */
  static <T> T at(Token token, Supplier<T> make) {
    try {
      return make.get();
    } catch (InvalidInputException e) {
      throw refusal(token, String.valueOf(e.getMessage()));
    }
  }

  static String quoted(Token token) {
    String text = token.getText().replaceAll("[\\p{C}\\v]", "?");
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  /** A number of up to {@code most}. */
  static long whole(Token token, long most) {
    String digits = token.getText().replaceFirst("^\\$?0*(?=\\d)", "");
    if (digits.length() > 19 || new BigInteger(digits).compareTo(BigInteger.valueOf(most)) > 0) {
      throw refusal(token, quoted(token) + " is above the limit of " + most + " here");
    }
    return Long.parseLong(digits);
  }
}
