// Ranks candidates: look up each one's embedding, score it against a query,
// and keep the five best. Three engines each do their part.
#include "ppl.h"
#include "ppl_wrapper_func.h"
using namespace ppl;

const int WORDS = 1000, DEPTH = 128, CANDIDATES = 192, BEST = 5;

__KERNEL__ void rank(fp32 *ptr_best, int32 *ptr_places, fp32 *ptr_scores, fp32 *ptr_rows,
                     fp32 *ptr_table, uint32 *ptr_ids, fp32 *ptr_query) {
  // GDMA gathers along H, here from global memory to global memory.
  auto g_rows = gtensor<fp32>({1, 1, CANDIDATES, DEPTH}, GLOBAL, ptr_rows);
  dma::gather_h(g_rows, gtensor<fp32>({1, 1, WORDS, DEPTH}, GLOBAL, ptr_table),
                gtensor<uint32>({1, 1, CANDIDATES, 1}, GLOBAL, ptr_ids), 0);

  // Seen as channels, the candidates spread over the lanes, three to each.
  dim4 shape = {1, CANDIDATES, 1, DEPTH};
  tensor<fp32> vectors, dots;
  auto products = tensor<fp32>(shape);
  auto wanted = tensor<fp32>({1, LANE_NUM, 1, DEPTH});
  dma::load(vectors, g_rows.view(shape));
  dma::load_broadcast(wanted, gtensor<fp32>({1, 1, 1, DEPTH}, GLOBAL, ptr_query));
  // A C stride of 0 lets each lane reread its one copy of the query.
  tiu::fmul(products, vectors, wanted.view(shape, {0, 0, DEPTH, 1}));
  quick_pooling(dots, products, &shape, &shape, 0.f, /*sum=*/1);
  auto g_scores = gtensor<fp32>({1, CANDIDATES, 1, 1}, GLOBAL, ptr_scores);
  dma::store(g_scores, dots);

  // HAU works on global memory, and sorts along W.
  tpu_poll();
  hau::topk(gtensor<fp32>({1, 1, 1, BEST}, GLOBAL, ptr_best),
            gtensor<int32>({1, 1, 1, BEST}, GLOBAL, ptr_places),
            g_scores.view({1, 1, 1, CANDIDATES}), BEST, /*descended=*/true);
  hau_poll();
}

__TEST__ void rank_test() {
  dim4 top = {1, 1, 1, BEST}, list = {1, 1, CANDIDATES, 1}, one_row = {1, 1, 1, DEPTH};
  dim4 rows_shape = {1, 1, CANDIDATES, DEPTH}, table_shape = {1, 1, WORDS, DEPTH};
  auto best = ppl::malloc<fp32>(&top);
  auto places = ppl::malloc<int32>(&top);
  auto scores = ppl::malloc<fp32>(&list);
  auto rows = ppl::malloc<fp32>(&rows_shape);
  auto table = ppl::rand<fp32>(&table_shape, -1.f, 1.f);
  auto ids = ppl::rand<uint32>(&list, 0, WORDS);
  auto query = ppl::rand<fp32>(&one_row, -1.f, 1.f);
  rank(best, places, scores, rows, table, ids, query);
  for (int i = 0; i < BEST; i++) print("word %3u scores %.3f\n", ids[places[i]], best[i]);
}
