/* The memory of an MSP430F1611 below 64 KB. */
MEMORY
{
  RAM : ORIGIN = 0x1100, LENGTH = 10K
  FLASH : ORIGIN = 0x4000, LENGTH = 48K - 32
  RESET_VECTOR : ORIGIN = 0xFFFE, LENGTH = 2
}

ENTRY(reset)

stack_top = ORIGIN(RAM) + LENGTH(RAM);

SECTIONS
{
  .text : { *(.text .text.*) *(.rodata .rodata.*) } > FLASH
  .reset_vector : { SHORT(reset) } > RESET_VECTOR
  .data : { *(.data .data.* .bss .bss.*) } > RAM
}

ASSERT(SIZEOF(.data) == 0, "The start-up code does not set static variables up.")
