// One Dynare statement, without its comments and its closing semicolon. Whether a line is Dynare
// or MATLAB depends on the names declared above it, so Scanner cuts the file into statements and
// ModParser picks the rule for each. Sums and products are lists, so long ones stay shallow.
grammar Dynare;

options { caseInsensitive = true; }

declaration : name ('(' setting (',' setting)* ')')? (symbol ','?)+ EOF ;
setting     : name ('=' expression)? ;
symbol      : name TEX? ('(' tag (',' tag)* ')')? ;
tag         : name ('=' STRING)? ;

command : name ('(' (option (',' option)*)? ')')? (operand+=name ','?)* EOF ;
option  : key=piece ('=' value)? ;
value   : piece+ ;
piece   : ~('(' | ')' | '[' | ']' | ',' | '=') | '(' (piece | ',' | '=')* ')' | '[' (piece | ',')* ']' ;

assignment : name ('(' period=expression ')')? '=' expression EOF ;
multiple   : '[' name (','? name)* ']' '=' expression EOF ;
lone       : expression EOF ;

modelEntry
  : '#' name '=' expression EOF                                                   # local
  | ('[' tag (',' tag)* ']')* left=expression ('=' right=expression)?
      (PERPENDICULAR bound=expression)? EOF                                       # equation
  ;

shockEntry
  : VAR name (','? name)? ('=' expression)? EOF    # variance
  | CORR name ','? name '=' expression EOF         # correlation
  | STDERR expression EOF                          # deviation
  | PERIODS (span ','?)+ EOF                       # periods
  | VALUES (level ','?)+ EOF                       # levels
  ;
span  : NUMBER (':' NUMBER)? ;
level : sign=('+' | '-')? (NUMBER | name | '(' expression ')') ;

// A line of estimated_params, its relatives, or homotopy_setup.
row  : (STDERR name | CORR name ',' name | name) cell* EOF ;
cell : ',' expression? ;

expression : ordering (('==' | '!=') ordering)* ;
ordering   : sum (('<' | '>' | '<=' | '>=') sum)* ;
sum        : product (('+' | '-') product)* ;
product    : unary (('*' | '/') unary)* ;
unary      : sign=('+' | '-') unary | primary ('^' exponent)? ;
// a^-b^c is a^(-(b^c)), while a^b^c has no meaning.
exponent   : sign=('+' | '-') unary | primary ;

primary
  : NUMBER                             # number
  | STRING                             # text
  | name ('.' name)* arguments*        # reference
  | '(' expression ')'                 # group
  ;
arguments : '(' (expression (',' expression)*)? ')' ;

name : NAME | VAR | CORR | STDERR | PERIODS | VALUES ;

VAR           : 'var' ;
CORR          : 'corr' ;
STDERR        : 'stderr' ;
PERIODS       : 'periods' ;
VALUES        : 'values' ;
PERPENDICULAR : '\u27C2' | '_|_' ;
NUMBER        : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([ed] [+-]? [0-9]+)? ;
NAME          : [a-z_] [a-z0-9_]* ;
STRING        : '\'' ~'\''* '\'' | '"' ~'"'* '"' ;
TEX           : '$' ~'$'* '$' ;

SPACE : [ \t\n]+ -> skip ;
OTHER : . ;
