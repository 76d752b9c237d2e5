// What follows the keyword of a macro directive, or stands inside @{...}.
// One rule per level of precedence, so that long chains do not deepen the tree.
grammar Macro;

options { caseInsensitive = true; }

lone       : expression ';'? EOF ;
definition : NAME (open='(' (NAME (',' NAME)*)? ')')? ('=' expression)? ';'? EOF ;
loop       : membership (WHEN expression)? ';'? EOF ;

expression   : conjunction ('||' conjunction)* ;
conjunction  : equality ('&&' equality)* ;
equality     : ordering (('==' | '!=') ordering)* ;
ordering     : membership (('<' | '>' | '<=' | '>=') membership)* ;
membership   : range (IN range)? ;
range        : union (':' union (':' union)?)? ;
union        : intersection ('|' intersection)* ;
intersection : sum ('&' sum)* ;
sum          : product (('+' | '-') product)* ;
product      : unary (('*' | '/') unary)* ;

unary
  : operator=('+' | '-' | '!' | CAST) unary
  | primary ('[' index+=list ']')* ('^' unary)?
  ;

primary
  : NUMBER                                                                # number
  | STRING                                                                # string
  | (TRUE | FALSE)                                                        # truth
  | NAME (open='(' list? ')')?                                            # reference
  | '(' list? comma=','? ')'                                              # group
  | '[' (list (FOR source=membership)? (WHEN filter=expression)?)? ']'    # array
  ;

list : expression (',' expression)* ;

CAST   : '(' [ \t]* ('bool' | 'real' | 'string' | 'tuple' | 'array') [ \t]* ')' ;
FOR    : 'for' ;
IN     : 'in' ;
WHEN   : 'when' ;
TRUE   : 'true' ;
FALSE  : 'false' ;
NUMBER : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([ed] [+-]? [0-9]+)? ;
STRING : '"' ~'"'* '"' ;
NAME   : [a-z_] [a-z0-9_]* ;

COMMENT : ('//' | '%') ~'\n'* -> skip ;
SPACE   : [ \t\n]+ -> skip ;
OTHER   : . ;
