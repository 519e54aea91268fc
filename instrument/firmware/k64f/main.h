#ifndef OHMIC_MAIN_H
#define OHMIC_MAIN_H

_Noreturn void serve_forever(void);

#endif
