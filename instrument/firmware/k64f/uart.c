/* UART0, which the board's debug chip bridges to USB. */
#include "uart.h"

#include "board.h"
#include "k64f.h"

#define BAUD 115200u
#define DIVISOR_32NDS ((2 * CORE_HZ + BAUD / 2) / BAUD)

/* A byte lasts four sample periods, so receiving can give way to sampling and lose nothing. */
#define BELOW_SAMPLING 0x80u

/* More than can arrive while the longest reply goes out. The interrupt moves the head, and the main loop the tail. */
#define RING_BYTES 2048u
static volatile uint8_t ring[RING_BYTES];
static volatile uint32_t head, tail;

void uart_init(void) {
    SIM_GATES4 |= GATE4_UART0;
    PIN_RECEIVE = PIN_AS_UART | PIN_PULL_UP;
    PIN_TRANSMIT = PIN_AS_UART;
    UART_BAUD_HIGH = DIVISOR_32NDS / 32 >> 8;
    UART_BAUD_LOW = DIVISOR_32NDS / 32 & 0xFF;
    UART_BAUD_FINE = DIVISOR_32NDS % 32;
    /* An overrun or a framing error stops the receiver until it is cleared. */
    UART_CONTROL3 = UART_ERROR_INTERRUPTS;
    UART_CONTROL2 = UART_RECEIVE | UART_TRANSMIT | UART_RECEIVE_INTERRUPT;
    NVIC_UART_PRIORITY = BELOW_SAMPLING;
    NVIC_UART_ERROR_PRIORITY = BELOW_SAMPLING;
    NVIC_ENABLE0 = 1u << IRQ_UART;
    NVIC_ENABLE1 = 1u << (IRQ_UART_ERROR - 32);
}

/* Reading the status and then the data clears every flag. A byte that is lost or wrong fails its frame's CRC. */
void uart_interrupt(void) {
    uint8_t status = UART_STATUS;
    if (status & (UART_FULL | UART_ERRORS)) {
        uint8_t byte = UART_DATA;
        if (status & UART_FULL && head - tail < RING_BYTES) {
            ring[head % RING_BYTES] = byte;
            head++;
        }
    }
}

bool board_receive(uint8_t *byte) {
    if (head == tail) {
        return false;
    }
    *byte = ring[tail % RING_BYTES];
    tail++;
    return true;
}

void board_send(uint8_t byte) {
    while (!(UART_STATUS & UART_EMPTY)) {
    }
    UART_DATA = byte;
}
