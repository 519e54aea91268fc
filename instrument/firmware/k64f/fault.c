/* The last resort. It runs from flash, since a fault can come before the code is in RAM. */
#include "fault.h"

IN_FLASH void fault(void) {
    __asm volatile("cpsid i" ::: "memory");
    output_off();
    __asm volatile("dsb" ::: "memory");
    RESET_CONTROL = RESET_REQUEST;
    for (;;) {
    }
}
