//go:build !purego

#include "textflag.h"

// func jump(code *byte, state *nativeState)
TEXT ·jump(SB), NOSPLIT, $0-16
	MOVQ code+0(FP), AX
	MOVQ state+8(FP), DI
	JMP  AX
