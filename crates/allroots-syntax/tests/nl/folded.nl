g3 1 1 0	# problem folded
 1 2 0 0 2 	# vars, constraints, objectives, ranges, eqns
 1 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 1 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 1 0 	# nonzeros in Jacobian, obj. gradient
 6 1	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#square
o5	#^
v0	#x
n2
C1	#total
n0
x0	# initial guess
r	#2 ranges (rhs's)
4 1.4	#square
4 1.1102230246251565e-16	#total
b	#1 bounds (on variables)
0 -3 3	#x
k0	#intermediate Jacobian column lengths
J0 1	#square
0 0
