#include "textflag.h"

#define WINDOW 16384
#define STACKGUARD 16 // the offset of stackguard0 in the runtime's g, which the compiler also relies on
#define PREEMPT -1314 // the runtime's stackPreempt

TEXT ·boundDepth(SB), NOSPLIT, $0-0
	// How far the stack has grown. It is negative after a return past the mark.
	MOVD $·shallowest(SB), R0
	MOVD (R0), R0
	Get R0
	Get SP
	I64ExtendI32U
	I64Sub
	Set R0

	Get R0
	I64Const $WINDOW
	I64GtU
	If
		// A change of goroutine has emptied the stack already.
		MOVD $·lastGoroutine(SB), R1
		MOVD (R1), R1
		Get R1
		Get g
		I64Eq
		Get R0
		I64Const $0
		I64GtS
		I32And
		If
			MOVD $PREEMPT, STACKGUARD(g)
		End
		MOVD g, ·lastGoroutine(SB)
		MOVD SP, ·shallowest(SB)
	End
	RET
