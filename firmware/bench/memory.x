/* The nRF51822 of QEMU's micro:bit. The last 64 bytes of RAM stand in for a sensor's registers.
   It has 256K of flash. `no_panic` needs more, and is only linked. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM : ORIGIN = 0x20000000, LENGTH = 16K - 64
}
