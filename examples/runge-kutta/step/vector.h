typedef struct { double x, y, z; } vector;
typedef void field(double t, const vector *y, vector *slope);

static inline vector add(vector a, vector b) { return (vector){a.x + b.x, a.y + b.y, a.z + b.z}; }

static inline vector scale(double s, vector a) { return (vector){s * a.x, s * a.y, s * a.z}; }

static inline vector slope(field *f, double t, vector y) {
    vector result = {0, 0, 0};
    f(t, &y, &result);
    return result;
}
