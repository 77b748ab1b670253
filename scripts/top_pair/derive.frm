#-
* The interference of the bare one-loop amplitude, with its mass counterterm, and the tree, for the
* CHANNEL quarks or gluons. t and u are Mandelstam's variables less the top's squared mass.
Off statistics;
Symbols d, ep(:2), s, t, u, nf, m, n, x, z, y1, y2, y3, transverse, squared, Unreduced, ls, lt, lu, lx;
Dimension d;
#define IN "BoxMixed,TriangleMassless,TriangleMassive,TriangleGluonPair,TriangleTopPair,BubbleMassless,BubbleMassive,Pole"
#define INT "BoxGluonst,BoxTopst,TriangleGluonst,TriangleTopst,Bubblet"
#define INU "BoxGluonsu,BoxTopsu,TriangleGluonsu,TriangleTopsu,Bubbleu"
Symbols `IN', `INT', `INU', Rational;
Vectors k1, k2, p1, p2, l, r, k, p, q, v, w, e1, e2, e7, e8;
Indices mu1,...,mu9, a1,...,a9, b1,...,b9, nu, rho;
Set mu: mu1,...,mu9;
Set col: a1,...,a9;
CFunctions top, light, closed, gluon, ggg, gggg, ghost, line, barred, chain, f, tr;
CFunctions metric, D, X, Lines, Offsets, edge, value, inverse, dual, offset, along, across, rat, part, over;
Function gamma;
CTensors volume(antisymmetric), Rank, E, F;
#include diagrams.prc
#include reduction.prc
#call `CHANNEL'

* The Feynman rules of Peskin and Schroeder. Vertex 0 is the on-shell mass counterterm, whose
* value is -C_F (3 / ep + 4). Fermion lines 1, 2 and 3 are the top, the light and the closed one.
Argument;
  id p2 = k1 + k2 - p1;
EndArgument;
id top(?a) = line(1,1,?a)*chain(1);
id light(?a) = line(2,0,?a)*chain(2);
id closed(m?,?a) = line(3,m,?a)*chain(3);
id gluon(p?) = -i_*D(p,0);
id ggg(m?,p?,n?,q?,x?,v?) = f(col[m],col[n],col[x])*(metric(mu[m],mu[n])*(p(mu[x]) - q(mu[x]))
    + metric(mu[n],mu[x])*(q(mu[m]) - v(mu[m])) + metric(mu[x],mu[m])*(v(mu[n]) - p(mu[n])));
id gggg(m?,n?,x?,z?) = -i_*(part(m,n,x,z) + part(m,x,n,z) + part(m,z,n,x));
id part(m?,n?,x?,z?) = f(col[m],col[n],b1)*f(col[x],col[z],b1)
    *(metric(mu[m],mu[x])*metric(mu[n],mu[z]) - metric(mu[m],mu[z])*metric(mu[n],mu[x]));
id ghost(m?,n?,x?,p?) = -f(col[m],col[n],col[x])*p(mu[n]);
id metric(nu?,rho?) = d_(nu,rho);
repeat;
  id line(x?,m?,0,?a) = line(x,m,?a)*i_*4/3*Pole*(3 + 4*ep);
  id line(x?,m?,n?pos_,?a)*chain(x?,?b) = line(x,m,?a)*chain(x,?b,col[n])*i_*gamma(x,mu[n]);
  id line(x?,m?,p?,?a) = line(x,m,?a)*i_*(gamma(x,p) + m)*D(p,m);
endrepeat;
id line(x?,m?) = 1;
#do x = 1, 3
  id gamma(`x',p?) = g_(`x',p);
  id gamma(`x',nu?) = g_(`x',nu);
#enddo
tracen 3;
id chain(3,?a) = tr(?a);

* A line either has the loop momentum, to be made +l, or is a plain number.
id D(p?,m?) = D(p.k,p,m);
Argument D,1;
  id l.k = 1;
  id k = 0;
EndArgument;
id D(0,p?,m?) = inverse(p.p - m);
id D(x?,p?,m?) = D(x*p,m);
id l = r;

* Both gluons' polarizations are transverse to both momenta.
#if `CHANNEL' == gluons
  if (expression(Conjugate)) Multiply e7(mu7)*e8(mu8);
  if (expression(Tree,Loop)) Multiply e1(mu1)*e2(mu2);
#endif
#define TRANSVERSE "id p?{e1,e2,e7,e8}.q?{k1,k2} = 0"
`TRANSVERSE';
#call invariants
.sort
Drop Tree, Loop, Conjugate;
#define SPINS "(g_(1,k1) + g_(1,k2) - g_(1,p1) - gi_(1))"
Local Born = (g_(1,p1) + gi_(1))*Tree*`SPINS';
Local Virtual = (g_(1,p1) + gi_(1))*Loop*`SPINS';
Local Other = Conjugate;
if (expression(Other)) id chain(?a) = barred(?a);
#if `CHANNEL' == quarks
  if (expression(Other)) Multiply right g_(2,k2);
  if (expression(Born,Virtual)) Multiply right g_(2,k1);
#endif
.sort
Drop Other;
Multiply right Other;
Bracket chain, barred, f, tr;
.sort

* Colour, by Fierz's identity for SU(3).
Keep Brackets;
Term;
  id chain(x?,?a)*barred(x?,?b) = tr(?a,?b);
  id f(nu?,rho?,b9?) = -2*i_*(tr(nu,rho,b9) - tr(rho,nu,b9));
  Multiply replace_(a7,a1,a8,a2);
  repeat;
    id tr(?a,nu?,?b,nu?,?c) = tr(?a,?c)*tr(?b)/2 - tr(?a,?b,?c)/6;
    id,once tr(?a,nu?,?b)*tr(?c,nu?,?e) = tr(?a,?e,?c,?b)/2 - tr(?a,?b)*tr(?c,?e)/6;
    id tr(nu?) = 0;
    id tr = 3;
  endrepeat;
EndTerm;
.sort
tracen 1;
tracen 2;
`TRANSVERSE';
#call kinematics
.sort
#if `CHANNEL' == gluons
  #do i = 1, 2
    ToTensor e`i', E;
    ToTensor e{`i'+6}, F;
    id E(nu?)*F(rho?) = -d_(nu,rho) - 2*(k1(nu)*k2(rho) + k2(nu)*k1(rho))*inverse(t + u);
    `TRANSVERSE';
    #call kinematics
    .sort
  #enddo
#endif
id d = 4 - 2*ep;
.sort
#call reduce
* What has no line left has no scale.
Set integrals: `IN', `INT', `INU';
Skip Born;
id x?integrals = part(x);
if (count(part,1) == 0) Discard;
id part(x?) = x;

* From here on a bubble is less 1 / ep + 2, which leaves a logarithm.
id x?{Bubblet,Bubbleu,BubbleMassless,BubbleMassive} = x + Pole*(1 + 2*ep);
.sort

#if `CHANNEL' == gluons
  Multiply 1 + replace_(t,u,u,t,BoxGluonst,BoxGluonsu,BoxTopst,BoxTopsu,TriangleGluonst,
      TriangleGluonsu,TriangleGluonsu,TriangleGluonst,TriangleTopst,TriangleTopsu,TriangleTopsu,
      TriangleTopst,Bubblet,Bubbleu,Bubbleu,Bubblet);
#endif
AntiBracket t, u;
.sort
Collect part;
.sort
PolyRatFun rat;
id part(x?) = rat(x,1);
id inverse(x?) = rat(1,x);
Bracket ep;
.sort

* Conventional regularization divides by the tree in d dimensions. The O(ep) parts of the
* coefficients then meet the integrals' poles, and must leave a rational function.
Drop Born;
Local Born0 = Born[1];
Local Born1 = Born[ep];
Local Born2 = Born[ep^2];
Local Reciprocal = Born[1];
if (expression(Reciprocal)) id rat(x?,z?) = part(z,x);
id part(x?,z?) = rat(x,z);
.sort
Drop Born1, Born2, Reciprocal;
Skip Born0;
Multiply 1 - ep*Born1*Reciprocal + ep^2*(Born1^2*Reciprocal^2 - Born2*Reciprocal);
.sort
if (count(ep,1) > 0);
  #do x = {t,u}
    id BoxGluons`x' = (2*z^2 - (2*l`x' + ls)*z)*rat(-1,(t + u)*`x');
    id BoxTops`x' = lx*z*rat(-1,(t + u)*`x');
    id TriangleGluons`x' = (z^2/2 - l`x'*z)*rat(1,`x');
  #enddo
  id BoxMixed = (z^2 - (lt + lu)*z)*rat(1,t*u);
  id TriangleMassless = (z^2 - ls*z)*rat(-1,t + u);
  id TriangleTopPair = lx*z*rat(-1,t + u);
  id Pole = z;
  if (count(ep,1,z,-1) > 0) Discard;
  id ep*z = 1;
  Multiply Rational;
endif;
.sort
PolyRatFun;
id rat(x?,z?) = part(x)*over(z);
FactArg part, over;
ChainOut part;
ChainOut over;
id part(x?number_) = x;
id over(x?number_) = 1/x;
id part?{part,over}(t + u) = -part(s);
id part?{part,over}(t + u + 4) = -part(s - 4);
Format nospaces;
Print +s;
.end
