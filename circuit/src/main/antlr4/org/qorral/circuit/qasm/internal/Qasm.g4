// OpenQASM 2, and the part of 3 that Qiskit writes. Source.java adapts the tokens to the version.
grammar Qasm;

statement
  : 'OPENQASM' (INT | REAL) ';'                                             # version
  | 'include' STRING ';'                                                    # include
  | kind=(QREG | 'creg') ID size? ';'                                       # declaration
  | OUTPUT? kind=(QUBIT | BIT) size? ID ('=' 'measure' operand)? ';'        # declaration
  | INPUT (FLOAT | ANGLE) size? ID ';'                                      # input
  | 'gate' signature '{' statement* '}'                                     # definition
  | 'opaque' signature ';'                                                  # opaque
  | 'measure' qubits=operand '->' bits=operand ';'                          # measurement
  | bits=operand '=' 'measure' qubits=operand ';'                           # measurement
  | 'reset' operand ';'                                                     # reset
  | 'barrier' operands? ';'                                                 # barrier
  | DELAY '[' (INT | REAL) ID ']' operands? ';'                             # delay
  | 'if' '(' expression ')' then=body (ELSE otherwise=body)?                # branch
  | ID ('(' (expression (',' expression)*)? ')')? operands? ';'             # call
  ;

size: '[' INT ']';
signature: ID ('(' angles=names? ')')? qubits=names;
names: ID (',' ID)*;
body: statement | '{' statement* '}';
operands: operand (',' operand)*;
operand: PHYSICAL | ID ('[' minus='-'? INT ']')?;

expression
  : '(' expression ')'                                                      # group
  | ID '(' expression ')'                                                   # function
  | <assoc=right> expression op=POWER expression                            # binary
  | op=('-' | '+' | '!' | '~') expression                                   # unary
  | expression op=('*' | '/' | '%') expression                              # binary
  | expression op=('+' | '-') expression                                    # binary
  | expression op=('<' | '<=' | '>' | '>=') expression                      # binary
  | expression op=('==' | '!=') expression                                  # binary
  | expression op='&' expression                                            # binary
  | expression op=CARET expression                                          # binary
  | expression op='|' expression                                            # binary
  | expression op='&&' expression                                           # binary
  | expression op='||' expression                                           # binary
  | (INT | REAL | STRING)                                                   # literal
  | operand                                                                 # name
  ;

QREG: 'qreg';
QUBIT: 'qubit';
BIT: 'bit';
INPUT: 'input';
OUTPUT: 'output';
FLOAT: 'float';
ANGLE: 'angle';
DELAY: 'delay';
ELSE: 'else';
POWER: '**';
CARET: '^';
INT: [0-9]+;
REAL: ([0-9]+ '.'? [0-9]* | '.' [0-9]+) ([eE] [+-]? [0-9]+)?;
PHYSICAL: '$' [0-9]+;
ID: [\p{L}_] [\p{L}\p{Nl}0-9_]*;
STRING: '"' ~["\r\n]* '"' | '\'' ~['\r\n]* '\'';
SPACE: [\p{White_Space}]+ -> skip;
COMMENT: ('//' ~[\r\n]* | '/*' .*? '*/') -> skip;
// Matching an open comment once keeps the lexer from searching for its end again and again.
OPEN_COMMENT: '/*' (~'*' | '*'+ ~[*/])* '*'* EOF;
OTHER: .;
