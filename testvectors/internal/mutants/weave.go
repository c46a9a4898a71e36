package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// weaver rewrites one file of the receiver, so that it holds every bug behind a switch.
type weaver struct {
	*program
	source   string
	function string // the one being read
	edits    []edit
}

// edit replaces the source from start to end, which are mostly the same.
type edit struct {
	start, end int
	text       string
	// order sorts the edits at one place: closing ones first, from the inside out.
	order int
}

func (w *weaver) offset(p token.Pos) int { return w.files.Position(p).Offset }

func (w *weaver) text(n ast.Node) string { return w.source[w.offset(n.Pos()):w.offset(n.End())] }

func (w *weaver) insert(p token.Pos, text string) {
	w.edits = append(w.edits, edit{w.offset(p), w.offset(p), text, len(w.edits) + 1})
}

// wrap puts text round a node. A later call wraps within an earlier one.
func (w *weaver) wrap(n ast.Node, before, after string) {
	w.insert(n.Pos(), before)
	w.edits = append(w.edits, edit{w.offset(n.End()), w.offset(n.End()), after, -len(w.edits)})
}

// plant adds a bug, and returns its number.
func (w *weaver) plant(kind, description string) int {
	return w.add(kind, w.function+": "+description)
}

// plantAs adds a bug that is named by how its line would read, with the
// source from start to end replaced.
func (w *weaver) plantAs(kind string, start, end token.Pos, replacement string) int {
	before, after := w.source[:w.offset(start)], w.source[w.offset(end):]
	before = before[strings.LastIndex(before, "\n")+1:]
	after, _, _ = strings.Cut(after, "\n")
	line := strings.Fields(before + "«" + replacement + "»" + after)
	return w.plant(kind, strings.TrimSuffix(strings.Join(line, " "), " {"))
}

func (w *weaver) weave(file *ast.File) string {
	w.insert(file.Name.End(), `; import "`+plantedPackage+`"`)
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Name.Name != "Receive" && f.Name.Name != "require" {
			w.function = f.Name.Name
			ast.PreorderStack(f.Body, nil, w.visit)
		}
	}
	slices.SortFunc(w.edits, func(x, y edit) int {
		return cmp.Or(cmp.Compare(x.start, y.start), cmp.Compare(x.order, y.order))
	})
	var out strings.Builder
	done := 0
	for _, e := range w.edits {
		out.WriteString(w.source[done:e.start] + e.text)
		done = e.end
	}
	return out.String() + w.source[done:]
}

func (w *weaver) visit(n ast.Node, above []ast.Node) bool {
	if len(above) == 0 {
		return true
	}
	parent := above[len(above)-1]
	if s, ok := n.(ast.Stmt); ok {
		w.weaveStatement(s, parent)
		return true
	}
	e, ok := n.(ast.Expr)
	if !ok {
		return true
	}
	if value := w.types.Types[e]; value.Value != nil {
		w.weaveConstant(e, value, parent)
		return false
	}
	if isCondition(e, above) {
		for _, forced := range []bool{false, true} {
			bug := w.plantAs("condition", e.Pos(), e.End(), fmt.Sprint(forced))
			w.wrap(e, fmt.Sprintf("planted.Forced(%d, %t, ", bug, forced), ")")
		}
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		w.weaveBound(e)
	case *ast.CallExpr:
		w.weaveWidth(e)
	}
	return true
}

// weaveStatement adds the written bugs that go before a statement, and leaves it out.
func (w *weaver) weaveStatement(s ast.Stmt, parent ast.Node) {
	switch parent.(type) {
	case *ast.ForStmt, *ast.RangeStmt:
		if body, ok := s.(*ast.BlockStmt); ok {
			w.insert(body.Lbrace+1, "planted.Turn();")
		}
		return
	case *ast.BlockStmt, *ast.CaseClause:
	default:
		return
	}
	w.weaveWritten(s)
	switch s := s.(type) {
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE {
			return
		}
	case *ast.ExprStmt:
		if callee(s.X) == "require" || callee(s.X) == "panic" {
			return // no sound archive can show that a check is missing
		}
	case *ast.IncDecStmt, *ast.BranchStmt:
	default:
		return
	}
	line, _, _ := strings.Cut(w.text(s), "\n")
	w.wrap(s, fmt.Sprintf("if !planted.On(%d) {", w.plant("statement", "without "+line)), "}")
}

// weaveConstant makes a number one less or one more, and halves a size or a mask.
func (w *weaver) weaveConstant(e ast.Expr, value types.TypeAndValue, parent ast.Node) {
	n, isNumber := constant.Int64Val(constant.ToInt(value.Value))
	if !isNumber {
		return
	}
	wrong := []int64{n - 1}
	if callee(parent) != "make" { // room to spare does no harm
		wrong = append(wrong, n+1)
	}
	if n >= 7 && (n&(n-1) == 0 || n&(n+1) == 0) {
		wrong = append(wrong, n/2)
	}
	w.wrap(e, types.Default(value.Type).String()+"(", ")")
	for _, other := range wrong {
		bug := w.plantAs("number", e.Pos(), e.End(), fmt.Sprint(other))
		w.wrap(e, fmt.Sprintf("planted.Number(%d, %d, ", bug, other), ")")
	}
}

// weaveBound swaps < with <=, and > with >=.
func (w *weaver) weaveBound(e *ast.BinaryExpr) {
	swapped := map[token.Token]string{token.LSS: "<=", token.LEQ: "<", token.GTR: ">=", token.GEQ: ">"}[e.Op]
	if swapped == "" {
		return
	}
	end := e.OpPos + token.Pos(len(e.Op.String()))
	bug := w.plantAs("bound", e.OpPos, end, swapped)
	greater, orEqual := swapped[0] == '>', len(swapped) == 1
	w.wrap(e, fmt.Sprintf("planted.Compare(%d, %t, %t, ", bug, greater, orEqual), ")")
	w.edits = append(w.edits, edit{w.offset(e.OpPos), w.offset(end), ",", 0})
}

// weaveWidth reads a field of the container into too narrow a variable.
func (w *weaver) weaveWidth(call *ast.CallExpr) {
	plant := func(conversion string) int {
		return w.plantAs("width", call.Pos(), call.End(), conversion+"("+w.text(call)+")")
	}
	for _, bits := range map[string][]int{"u16": {8}, "u32": {16, 24}}[callee(call)] {
		w.wrap(call, fmt.Sprintf("planted.Narrow(%d, %d, ", plant(fmt.Sprint("uint", bits)), bits), ")")
	}
	if callee(call) == "u16" {
		w.wrap(call, fmt.Sprintf("planted.Signed(%d, ", plant("int16")), ")")
	}
}

// callee returns the name of the function or method that a node calls, if it is a call.
func callee(n ast.Node) string {
	if call, ok := n.(*ast.CallExpr); ok {
		switch f := call.Fun.(type) {
		case *ast.Ident:
			return f.Name
		case *ast.SelectorExpr:
			return f.Sel.Name
		}
	}
	return ""
}

func joinsConditions(n ast.Node) bool {
	e, ok := n.(*ast.BinaryExpr)
	return ok && (e.Op == token.LAND || e.Op == token.LOR)
}

// isCondition reports whether e is one of the tests that an if joins with && and ||.
func isCondition(e ast.Expr, above []ast.Node) bool {
	if joinsConditions(e) {
		return false
	}
	for _, n := range slices.Backward(above) {
		if !joinsConditions(n) {
			_, isIf := n.(*ast.IfStmt)
			return isIf
		}
	}
	return false
}
