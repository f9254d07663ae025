// comment
x = 1
#include "x.h"
y = 2
$(derive)
z = 3
> x = 1
