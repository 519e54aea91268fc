#ifndef OHMIC_FAULT_H
#define OHMIC_FAULT_H

#include "k64f.h"

#define IN_FLASH __attribute__((section(".boot")))

/* It needs no clock set-up and no RAM, since a fault can come before either. */
__attribute__((always_inline)) static inline void output_off(void) {
    SIM_GATES5 |= GATE5_PORTB;
    GPIOB_CLEAR = ENABLE_BIT;
    GPIOB_OUTPUTS |= ENABLE_BIT;
    PIN_ENABLE = PIN_AS_GPIO;
}

/* Switches the output off and resets the chip. */
_Noreturn void fault(void);

#endif
