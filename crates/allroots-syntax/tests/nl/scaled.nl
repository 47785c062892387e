g3 1 1 0	# problem scaled
 3 3 0 0 3 	# vars, constraints, objectives, ranges, eqns
 1 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 2 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 6 0 	# nonzeros in Jacobian, obj. gradient
 0 0	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0
o0
o5
o3
v0
n10
n2
o44
v1
C1
n0
C2
n0
x0
r
4 5
4 0
4 1
b
0 -30 30
3
3
k2
2
4
J0 3
0 0.0
1 0.0
2 1.0
J1 2
0 -0.2
2 1.0
J2 1
1 1.0
