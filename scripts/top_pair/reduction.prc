* Reduces numerators in the loop momentum to scalar integrals, in d = 4 - 2 ep dimensions.
*
* D(p, m) is 1 / (p^2 - m), with p = l + ... and m = 0 or 1; X(p, m) is its inverse. Numerators have
* r for l. With k the momentum of an integral's first line, the part of k along the offsets of the
* other lines cancels propagators, and the transverse part kt is averaged over its directions.
#procedure kinematics
id k1.k1 = 0;
id k2.k2 = 0;
id p1.p1 = 1;
id k1.k2 = -(t + u)/2;
id k1.p1 = -t/2;
id k2.p1 = -u/2;
#endprocedure

* value(...) keeps a sum together until it has been simplified.
#procedure invariants
Argument inverse, value, edge;
  #call kinematics
EndArgument;
id value(x?) = x;
#call kinematics
#endprocedure

* Gathers the integrals with N lines into Lines(...), and writes their numerators with k.
#procedure gather(N)
if (count(D,1) == `N');
  Multiply Lines;
  repeat id Lines(?a)*D(p?,m?) = Lines(?a,p,m);
  repeat id r.r*Lines(p?,?a) = Lines(p,?a)*(k.k + 2*k.l - 2*k.p + l.l - 2*l.p + p.p);
  #call products(r)
  repeat id along(v?)*Lines(p?,?a) = Lines(p,?a)*(k.v + l.v - p.v);
  #call products(k)
endif;
#call kinematics
.sort
* The averages below go up to the third rank.
if (count(along,1) > 3) Multiply Unreduced;
#endprocedure

* y1, y2 and y3 are the products of k with the offsets. What cancels no line is a scalar integral,
* which is known by its edges: for each pair of lines, how many are massive, and their invariant.
#procedure cancel(N)
#call invariants
id Offsets(?a) = 1;
.sort
#define PQ "value(-q.q + 2*p.q - p.p + n - m)/2"
repeat id k.k*Lines(p?,m?,?a) = Lines(p,m,?a)*(X(p,m) + m);
repeat id y1*Lines(p?,m?,q?,n?,?a) = Lines(p,m,q,n,?a)*(X(q,n)/2 - X(p,m)/2 + `PQ');
repeat id y2*Lines(p?,m?,v?,x?,q?,n?,?a) = Lines(p,m,v,x,q,n,?a)*(X(q,n)/2 - X(p,m)/2 + `PQ');
repeat id y3*Lines(p?,m?,?a,q?,n?) = Lines(p,m,?a,q,n)*(X(q,n)/2 - X(p,m)/2 + `PQ');
#call invariants
.sort
repeat id Lines(p?,m?,?a) = D(p,m)*Lines(?a);
id Lines = 1;
repeat id X(p?,m?)*D(p?,m?) = 1;
id X(p?,m?) = p.p - m;
id l = r;
if (count(D,1) == `N');
  Multiply Lines;
  repeat id Lines(?a)*D(p?,m?) = Lines(?a,p,m)*X(p,m,?a);
  repeat id X(p?,m?,q?,n?,?a) = X(p,m,?a)*edge(m + n, p.p - 2*p.q + q.q);
  id X(?a) = 1;
  id Lines(?a) = 1;
endif;
#call invariants
#call name
.sort
#endprocedure

#procedure name
id edge(n?,-t-u) = edge(n,s);
id edge(1,1+t)*edge(1,1+u)*edge(0,0)*edge(2,0)*edge(1,1)^2 = BoxMixed;
#do x = {t,u}
  id edge(0,s)*edge(0,0)^2*edge(1,1)^2*edge(1,1+`x') = BoxGluons`x';
  id edge(2,s)*edge(2,0)^2*edge(1,1)^2*edge(1,1+`x') = BoxTops`x';
  id edge(0,0)*edge(1,1)*edge(1,1+`x') = TriangleGluons`x';
  id edge(2,0)*edge(1,1)*edge(1,1+`x') = TriangleTops`x';
  id edge(1,1+`x') = Bubble`x';
#enddo
id edge(0,s)*edge(0,0)^2 = TriangleMassless;
id edge(2,s)*edge(2,0)^2 = TriangleMassive;
id edge(0,s)*edge(1,1)^2 = TriangleGluonPair;
id edge(2,s)*edge(1,1)^2 = TriangleTopPair;
id edge(0,s) = BubbleMassless;
id edge(2,s) = BubbleMassive;
id edge(1,1) = Pole*(1 + 2*ep);
#endprocedure

* Replaces each product of a vector, other than its square, by along(the other vector).
#procedure products(vector)
id `vector'.`vector' = squared;
ToTensor `vector', Rank;
repeat id Rank(p?,?a) = along(p)*Rank(?a);
id Rank = 1;
id squared = `vector'.`vector';
#endprocedure

#procedure reduce
* Boxes: the three offsets span the external momenta, so Cramer's rule does it.
#call gather(4)
id Lines(p?,m?,q?,n?,v?,x?,w?,z?) = Lines(p,m,q,n,v,x,w,z)*Offsets(q-p,v-p,w-p);
repeat id along(p?)*Offsets(q?,v?,w?) = Offsets(q,v,w)*inverse(volume(q,v,w))
    *(y1*volume(p,v,w) + y2*volume(q,p,w) + y3*volume(q,v,p));
id volume(k1,k2,p1) = 1;
Argument inverse;
  id volume(k1,k2,p1) = 1;
EndArgument;
id inverse(x?number_) = 1/x;
#call cancel(4)

#define GRAM "inverse(q.q*v.v - q.v*q.v)"
#call gather(3)
id Lines(p?,m?,q?,n?,v?,x?) = Lines(p,m,q,n,v,x)*Offsets(q-p,v-p);
id along(p?) = across(p) + y1*dual(1,p) + y2*dual(2,p);
id across(p?)*across(q?) = transverse*(p.q - dual(1,p)*offset(1,q) - dual(2,p)*offset(2,q));
id across(p?) = 0;
.sort
id transverse*Offsets(q?,v?) = Offsets(q,v)*(1 + ep + ep^2)/2
    *(k.k - (y1^2*value(v.v) - 2*y1*y2*value(q.v) + y2^2*value(q.q))*`GRAM');
repeat id dual(1,p?)*Offsets(q?,v?) = Offsets(q,v)*value(v.v*q.p - q.v*v.p)*`GRAM';
repeat id dual(2,p?)*Offsets(q?,v?) = Offsets(q,v)*value(q.q*v.p - q.v*q.p)*`GRAM';
repeat id offset(1,p?)*Offsets(q?,v?) = Offsets(q,v)*value(q.p);
repeat id offset(2,p?)*Offsets(q?,v?) = Offsets(q,v)*value(v.p);
#call cancel(3)

* A bubble with a light-like offset is a tadpole with a squared line, at k + z offset for 0 < z < 1.
#call gather(2)
id Lines(p?,m?,q?,n?) = Lines(p,m,q,n)*Offsets(q-p)*edge(p.p - 2*p.q + q.q);
#call invariants
if (match(edge(0)));
  id Lines(p?,m?,q?,n?) = m*Pole;
  repeat id k.k*Offsets(q?) = Offsets(q)*(transverse - 2*z*across(q));
  repeat id along(p?)*Offsets(q?) = Offsets(q)*(across(p) - z*q.p);
  id z^n? = 1/(n + 1);
  if (count(across,1,transverse,2) > 3) Multiply Unreduced;
  id across(p?)*across(q?) = p.q*(1 + ep)/2;
  id across(p?) = 0;
  id transverse = 2 + ep;
endif;
id edge(x?) = 1;
repeat id along(p?)*Offsets(q?) = Offsets(q)*(across(p) + y1*value(q.p)*inverse(q.q));
id across(p?)*across(v?)*Offsets(q?) = Offsets(q)*(p.v - value(p.q*v.q)*inverse(q.q))
    *(k.k - y1^2*inverse(q.q))*(1/3 + 2/9*ep + 4/27*ep^2);
id across(p?) = 0;
#call cancel(2)

#call gather(1)
id k.k = 1;
id along(p?)*along(q?) = p.q*(1/4 + ep/8);
id along(p?) = 0;
id Lines(p?,m?) = m*Pole*(1 + ep);
#call kinematics
.sort
#endprocedure
