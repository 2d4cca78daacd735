* exact: 0.33333333333333333333 = 1/3
NAME          PROBLEM
OBJSENSE
    MAX
ROWS
 N  obj
 G  c1
 L  c2
COLUMNS
    x         obj                  1
    x         c1                   1
    x         c2                   1
    y         obj       0.33333333333333333333
    y         c1                   1
    y         c2                   1
RHS
    RHS       c1                   1
    RHS       c2                 4.5
BOUNDS
 UP BND       x                    2
ENDATA
