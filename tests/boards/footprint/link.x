/* As a Cortex-M runtime lays a program out, without the vectors that every program would share. */
ENTRY(reset)

SECTIONS {
  .text 0x10000000 : { *(.text .text.*) }
  .rodata : { *(.rodata .rodata.*) }
  .data 0x20000000 : { *(.data .data.*) }
  .bss : { *(.bss .bss.*) }
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.* .ARM.extab.*) }
}
