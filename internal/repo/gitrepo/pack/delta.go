package pack

import "abaplint-files/internal/repo/disk"

// applyDelta makes an object of pieces of its base and of the delta itself.
func applyDelta(base, delta string) (string, bool) {
	baseSize, delta := cutSize(delta)
	size, delta := cutSize(delta)
	if baseSize != int64(len(base)) || size < 0 || size > disk.MaxFileSize {
		return "", false
	}
	content := make([]byte, 0, size)
	for delta != "" {
		var piece string
		if piece, delta = cutPiece(base, delta); piece == "" || len(piece) > cap(content)-len(content) {
			return "", false
		}
		content = append(content, piece...)
	}
	return asString(content), len(content) == cap(content)
}

// cutSize returns -1 for a damaged size.
func cutSize(delta string) (size int64, rest string) {
	for i := range min(len(delta), 8) {
		if size |= int64(delta[i]&0x7f) << (7 * i); delta[i] < 0x80 {
			return size, delta[i+1:]
		}
	}
	return -1, ""
}

// cutPiece follows one instruction. A damaged one gives no piece.
func cutPiece(base, delta string) (piece, rest string) {
	instruction, rest := delta[0], delta[1:]
	if instruction < 0x80 {
		if int(instruction) > len(rest) {
			return "", ""
		}
		return rest[:instruction], rest[instruction:]
	}
	// Its bits tell which of four bytes of the start, and of three of the length, follow.
	var operands int64
	for i := range 7 {
		if instruction>>i&1 == 0 {
			continue
		}
		if rest == "" {
			return "", ""
		}
		operands, rest = operands|int64(rest[0])<<(8*i), rest[1:]
	}
	start, length := operands&0xffffffff, operands>>32
	if length == 0 {
		length = 1 << 16
	}
	if start+length > int64(len(base)) {
		return "", ""
	}
	return base[start : start+length], rest
}
